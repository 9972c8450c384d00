import { afterAll, beforeAll, expect, test } from "vitest";
import { clientFor, createPerson } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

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

test("a download that refreshes the session refreshes its cookie", async () => {
  const investor = await createPerson(server, "investor");
  await server.sql("update sessions set expires_at = now() + interval '1 day' where user_id = $1", [investor.id]);
  const { headers } = await investor.get("/api/portfolio/export");
  expect(headers.get("set-cookie")).toContain("Max-Age=604800");
  expect(headers.get("content-disposition")).toContain("aletheia-portfolio");
});

test("a session's token is worth nothing without the server's signature", async () => {
  const { cookie } = await createPerson(server, "investor");
  const unsigned = cookie.slice(0, cookie.lastIndexOf("."));
  for (const forged of [unsigned, `${unsigned}.${"A".repeat(43)}%3D`]) {
    expect((await clientFor(server, forged).get("/api/role")).status).toBe(401);
  }
});
