import { afterAll, beforeAll, expect, test } from "vitest";
import { withClient } from "../../cli/local/database.ts";
import { clientFor, createPerson, PASSWORD, type Person } from "../support/client.ts";
import { postgresProxy } from "../support/postgres-proxy.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let person: Person;
let statementsLeft = Infinity;

beforeAll(async () => {
  server = await startServer({
    via: postgresProxy({ onStatement: () => (--statementsLeft < 0 ? "lost" : undefined) }),
  });
  person = await createPerson(server, "investor");
});
afterAll(() => server.stop());

const REQUESTS = {
  "get-session": () => person.get("/api/auth/get-session"),
  "update-user": () => person.post("/api/auth/update-user", { name: "Sam" }),
  "sign-in/email": () => clientFor(server).post("/api/auth/sign-in/email", { email: person.email, password: PASSWORD }),
  "sign-up/email": () =>
    clientFor(server).post("/api/auth/sign-up/email", {
      name: "Sam",
      email: `${crypto.randomUUID()}@example.com`,
      password: PASSWORD,
    }),
};

test.each(Object.entries(REQUESTS))("%s answers 503 at whichever statement the database goes down", async (_, send) => {
  const statuses: number[] = [];
  do {
    await server.sql("delete from rate_limits");
    statementsLeft = statuses.length;
    statuses.push((await send()).status);
  } while (statementsLeft < 0 && statuses.at(-1) !== 200);
  statementsLeft = Infinity;
  expect(statuses.length).toBeGreaterThan(1);
  expect(statuses).toEqual([...Array(statuses.length - 1).fill(503), 200]);
});

test("all of them answer 503 while the database accepts no connection", async () => {
  const name = new URL(server.databaseUrl).pathname.slice(1);
  await withClient(process.env.ALETHEIA_TEST_CLUSTER, async (client) => {
    await client.query(`alter database ${name} allow_connections false`);
    await client.query("select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = $1", [name]);
  });
  for (const [path, send] of Object.entries(REQUESTS)) expect((await send()).status, path).toBe(503);
});
