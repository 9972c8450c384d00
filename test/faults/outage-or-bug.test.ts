import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createLink, fileForm, sealReport } from "../support/client.ts";
import { startWorld, type World } from "./world.ts";

const UNAVAILABLE = { status: 503, body: { code: "unavailable" } };
const INTERNAL = { status: 500, body: { code: "internal" } };

let world: World;
beforeAll(async () => {
  world = await startWorld();
  world.switches.queueDrops = true;
});
afterAll(() => world.stop());

/** The failure that the Worker logged for this response. */
async function failureOf({ headers }: { headers: Headers }) {
  const find = () =>
    world.server.logs.find((line) => line.includes(headers.get("x-request-id")) && line.includes('"level":"error"'));
  await expect.poll(find).toBeDefined();
  return JSON.parse(find());
}

/** Runs a PL/pgSQL statement before each insert into the table, until the test ends. */
async function beforeInsert(table: string, statement: string) {
  await world.server.sql(`
    create function fault() returns trigger language plpgsql as $$ begin ${statement}; return new; end $$;
    create trigger fault before insert on ${table} for each row execute function fault()`);
  onTestFinished(() => world.server.sql("drop function fault cascade"));
}

test("a lost connection to Postgres is a 503, in our own queries and in Better Auth's", async () => {
  const { investor, failing } = world;
  const ours = await failing(1, "lost", () => investor.get("/api/links"));
  expect(ours.result).toMatchObject(UNAVAILABLE);
  expect(await failureOf(ours.result)).not.toHaveProperty("stack");
  const write = await failing(4, "lost", () => investor.post("/api/auth/update-user", { name: "Sam" }));
  expect(write.step).toMatch(/^update "users"/);
  expect(write.result).toMatchObject(UNAVAILABLE);
});

test.each(["disk_full", "admin_shutdown", "read_only_sql_transaction"])("Postgres's %s is a 503", async (name) => {
  await beforeInsert("links", `raise ${name}`);
  expect(await world.investor.post("/api/links")).toMatchObject(UNAVAILABLE);
});

test("a failure of R2 is a 503", async () => {
  const { previewId } = (await world.supplier.post("/api/previews", fileForm())).body;
  const { result, step } = await world.failing(2, "lost", () => world.supplier.get(`/api/previews/${previewId}/file`));
  expect(step).toBe("STAGING.head");
  expect(result).toMatchObject(UNAVAILABLE);
});

test("a query that names a missing column is a 500, logged with its stack and its SQL but no token", async () => {
  const { server, investor } = world;
  const { token } = await createLink(investor);
  await server.sql("alter table links rename note to hidden");
  onTestFinished(() => server.sql("alter table links rename hidden to note"));
  const failed = await investor.get(`/api/links/${token}`);
  expect(failed).toMatchObject(INTERNAL);
  expect(failed.body.error).toContain(failed.headers.get("x-request-id"));
  const logged = await failureOf(failed);
  expect(logged.error).toContain("links.note does not exist");
  expect(logged.query).toContain('"links"."token" = $');
  expect(logged.stack[0]).toMatch(/^at .*\.js:\d+/);
  expect(server.logs.join("\n")).not.toContain(token);
});

test("a value that Postgres quotes in its error is kept out of the log", async () => {
  await beforeInsert("links", "perform new.note::int, (new.supplier_name || e'\\n    at Secret Street')::int");
  const failed = await world.investor.post("/api/links", { supplierName: "Secret Mills" });
  expect(failed).toMatchObject(INTERNAL);
  expect((await failureOf(failed)).error).toContain("invalid input syntax for type integer");
  expect(world.server.logs.join("\n")).not.toContain("Secret");
});

test("a bug in our own code is a 500, with a stack that names the function", async () => {
  const { server, investor } = world;
  const { upload } = (await investor.post("/api/upload", fileForm())).body;
  await server.sql(
    `set session_replication_role = replica; update reports set analysis = '{}' where id = '${upload.id}'`,
  );
  const failed = await investor.get(`/api/reports/${upload.id}/chat`);
  expect(failed).toMatchObject(INTERNAL);
  expect((await failureOf(failed)).stack.join("\n")).toContain("upgradeAnalysis");
});

test("a bug during a chat turn is a 500 too, and its question is kept", async () => {
  const { investor, supplier } = world;
  const { id } = await sealReport(investor, supplier);
  await beforeInsert("gemini_usage", "perform 1 / 0");
  const failed = await investor.post("/api/chat", { message: "Why?", reportId: id });
  expect(failed).toMatchObject(INTERNAL);
  expect(await failureOf(failed)).toMatchObject({ event: "chat.failed", stack: expect.any(Array) });
  const { turns } = (await investor.get(`/api/reports/${id}/chat`)).body;
  expect(turns).toMatchObject([{ question: "Why?", status: "failed", error: { code: "internal" } }]);
});

test("a bug in a job is logged with its stack, and is not blamed on a service", async () => {
  const { server, investor, supplier } = world;
  const { id } = await sealReport(investor, supplier);
  await beforeInsert("pins", "perform 1 / 0");
  const [job] = await server.sql("select id from jobs where kind = 'pin' and subject = $1", [id]);
  await server.deliver({ jobId: job.id });
  expect((await investor.get(`/api/reports/${id}`)).body.report.ipfs.error).toBe("Something went wrong on our side.");
  const logged = () => JSON.parse(server.logs.find((line) => line.includes(job.id)) ?? "null");
  await expect.poll(logged).toMatchObject({
    event: "job.failed",
    query: expect.stringContaining('insert into "pins"'),
    stack: expect.arrayContaining([expect.stringMatching(/^at /)]),
  });
});
