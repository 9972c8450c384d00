import { once } from "node:events";
import { request } from "node:http";
import { afterEach, beforeEach, expect, test } from "vitest";
import { createLink, fileForm, sealReport, TABLE } from "../support/client.ts";
import { startWorld, type World } from "./world.ts";

let world: World;
beforeEach(async () => {
  world = await startWorld();
});
afterEach(() => world.stop());

/** One mail tells the investor, and one gives the supplier its receipt. */
const MAILS_OF_A_SEAL = 2;

const workDone = () => [world.lighthouse.uploads.length, world.gemini.requests.length, world.resend.sent.length];

test("a job that is delivered twice, at once or later, does its work once", async () => {
  const { server, investor, supplier } = world;
  world.switches.queueDrops = true;
  const { id } = await sealReport(investor, supplier);
  const messages = (await server.sql("select id from jobs")).map((job) => ({ jobId: job.id }));
  await Promise.all([...messages, ...messages].map((message) => server.deliver(message)));
  await Promise.all(messages.map((message) => server.deliver(message)));
  expect(workDone()).toEqual([1, 1, MAILS_OF_A_SEAL]);
  await world.expectWhole([{ id, content: TABLE }]);
});

test("a job that the Queue dropped holds up no other, and cron picks it up", async () => {
  const { server, investor, supplier } = world;
  world.switches.queueDrops = true;
  const { id } = await sealReport(investor, supplier);
  for (const job of await server.sql("select id from jobs where kind <> 'pin'"))
    await server.deliver({ jobId: job.id });
  expect(workDone()).toEqual([0, 1, MAILS_OF_A_SEAL]);

  world.switches.queueDrops = false;
  await server.runCron();
  await expect.poll(async () => (await investor.get(`/api/reports/${id}`)).body.report.ipfs.status).toBe("done");
  await world.expectWhole([{ id, content: TABLE }]);
});

test("with Gemini, Lighthouse and mail down, reports are sealed and scored; the rest follows when they are back", async () => {
  const { server, investor, supplier, gemini, lighthouse, switches } = world;
  gemini.down = true;
  lighthouse.behaviour.upload = "down";
  switches.mailDown = true;
  const [retried, waited] = [await sealReport(investor, supplier), await sealReport(investor, supplier)];
  await expect
    .poll(() => server.sql("select distinct status from jobs"), { timeout: 90_000 })
    .toEqual([{ status: "failed" }]);
  const reportOf = async ({ id }) => (await investor.get(`/api/reports/${id}`)).body.report;
  expect(await reportOf(retried)).toMatchObject({
    autoAnalysis: retried.answer.autoAnalysis,
    ipfs: { status: "failed", error: expect.stringContaining("Lighthouse") },
    narrative: { status: "failed", error: expect.stringContaining("Gemini") },
  });

  gemini.down = false;
  lighthouse.reset();
  switches.mailDown = false;
  for (const job of ["pin", "narrative"]) {
    expect((await investor.post(`/api/reports/${retried.id}/retry`, { job })).body.retried).toBe(true);
  }
  await expect.poll(() => reportOf(retried)).toMatchObject({ ipfs: { status: "done" }, narrative: { status: "done" } });
  expect((await reportOf(waited)).ipfs.status).toBe("failed");

  await world.finishJobs();
  await world.expectWhole([retried, waited].map(({ id }) => ({ id, content: TABLE })));
  expect(world.resend.to(investor.email)).toHaveLength(2);
}, 150_000);

const MIB = 1024 * 1024;

/** Sends the start of a body and never finishes it. A server that waits for the whole body would never respond. */
async function statusOfUnfinished(path: string, bytes: number, headers: Record<string, string>) {
  const { url } = world.server;
  const outgoing = request(url + path, {
    method: "POST",
    headers: { cookie: world.supplier.cookie, origin: url, ...headers },
  });
  outgoing.write(Buffer.alloc(bytes, "1,2\n"));
  const [response] = await once(outgoing, "response");
  outgoing.on("error", () => undefined).destroy();
  return response.statusCode;
}

test.each([
  ["with", { "content-length": String(1024 * MIB) }],
  ["without", {}],
])("an oversized body %s a Content-Length is refused before it has arrived", async (_, length) => {
  const { token } = await createLink(world.investor);
  for (const [path, type, limit] of [
    [`/api/upload/${token}`, "multipart/form-data; boundary=x", 10.25 * MIB],
    ["/api/role", "application/json", MIB],
    ["/api/auth/sign-in/email", "application/json", MIB],
  ]) {
    expect(await statusOfUnfinished(path, limit + 1, { ...length, "content-type": type }), path).toBe(413);
  }
  expect((await world.supplier.post(`/api/upload/${token}`, fileForm())).status).toBe(200);
});
