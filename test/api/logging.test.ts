import { afterAll, beforeAll, expect, test } from "vitest";
import { clientFor, createPerson, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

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
