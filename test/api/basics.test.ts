import { afterAll, beforeAll, expect, test } from "vitest";
import { clientFor, createLink, createPerson, fileForm, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

test("the first choice of role stands, and the server enforces it", async () => {
  const person = await createPerson(server, null);
  expect((await person.get("/api/role")).body.role).toBeNull();
  expect((await person.post("/api/links")).status).toBe(403);
  expect((await person.post("/api/role", { role: "admin" })).status).toBe(400);
  expect((await person.post("/api/role", { role: "investor" })).body.role).toBe("investor");
  expect((await person.post("/api/role", { role: "supplier" })).body.role).toBe("investor");
  const link = await createLink(person);
  expect((await person.post(`/api/upload/${link.token}`, fileForm())).status).toBe(403);
});

test("a session is refreshed to seven days once it is a day old, and not before", async () => {
  const person = await createPerson(server, "investor");
  const ageBy = (hours: number) =>
    server.sql(
      "update sessions set expires_at = now() + interval '7 days' - $2 * interval '1 hour' where user_id = $1",
      [person.id, hours],
    );
  await ageBy(23);
  expect((await person.get("/api/role")).headers.getSetCookie()).toEqual([]);
  await ageBy(25);
  expect((await person.get("/api/role")).headers.getSetCookie().join()).toContain("Max-Age=604800");
  const fresh = await server.sql(
    "select 1 from sessions where user_id = $1 and expires_at > now() + interval '167 hours'",
    [person.id],
  );
  expect(fresh).toHaveLength(1);
  await ageBy(169);
  expect((await person.get("/api/role")).status).toBe(401);
});

test("a session's token is worth nothing without the server's signature", async () => {
  const { cookie } = await createPerson(server, "investor");
  const unsigned = cookie.slice(0, cookie.lastIndexOf("."));
  for (const forged of [unsigned, `${unsigned}.${"A".repeat(43)}%3D`]) {
    expect((await clientFor(server, forged).get("/api/role")).status).toBe(401);
  }
});

test("bad input gets a sentence that names the cause", async () => {
  const investor = await createPerson(server, "investor");
  const errorOf = async (answer) => [(await answer).status, (await answer).body.error];
  expect(await errorOf(investor.post("/api/links", { period: "last year" }))).toEqual([
    400,
    expect.stringContaining("period"),
  ]);
  expect(await errorOf(investor.post("/api/links", { supplierName: "a\0b" }))).toEqual([
    400,
    expect.stringContaining("not text"),
  ]);
  expect(await errorOf(investor.get("/api/checks?cursor=1"))).toEqual([400, expect.stringContaining("cursor")]);
  expect(await errorOf(investor.get("/api/reports/not-an-id"))).toEqual([
    404,
    expect.stringContaining("no such report"),
  ]);
  expect(await errorOf(investor.get("/api/links/%00"))).toEqual([404, expect.stringContaining("no such link")]);
  expect(await errorOf(investor.get("/api/nothing"))).toEqual([404, expect.stringContaining("no such route")]);
});

test("the log has each request's id and route, and no link's token", async () => {
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  const { link } = await sealReport(investor, supplier);
  const requestId = (await investor.get(`/api/links/${link.token}`)).headers.get("x-request-id");
  await expect
    .poll(() => server.logs.find((line) => line.includes(requestId)))
    .toContain('"route":"/api/links/:token"');

  await server.sql("alter table links rename to hidden");
  const failed = await investor.get(`/api/links/${link.token}`);
  await server.sql("alter table hidden rename to links");
  expect(failed).toMatchObject({ status: 500, body: { code: "internal" } });
  await expect.poll(() => server.logs.join("\n")).toContain("request.failed");
  expect(server.logs.join("\n")).not.toContain(link.token);
});

test("a failed health check tells the operator a remedy, and the public nothing", async () => {
  const nobody = clientFor(server);
  expect((await nobody.get("/api/health")).status).toBe(200);
  await server.sql("alter table users rename to hidden");
  const failed = await nobody.get("/api/health");
  await server.sql("alter table hidden rename to users");
  expect(failed).toMatchObject({ status: 503, body: { error: "The service is unavailable." } });
  await expect
    .poll(() => server.logs.find((line) => line.includes("health.failed")))
    .toContain("applies the migrations");
});
