import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { databaseUrl, OWNER, withClient } from "../../cli/local/database.ts";
import { copyDatabase } from "../../stack/copy-database.ts";
import { createPerson, type Person, sealReport, TABLE } from "../support/client.ts";
import { TEMPLATE } from "../support/cluster.ts";
import { startServer, type TestServer } from "../support/server.ts";

const cluster = process.env.ALETHEIA_TEST_CLUSTER;
const rowsOf = (url: string, text: string) => withClient(url, async (client) => (await client.query(text)).rows);
let server: TestServer;
let source: string;
let investor: Person;

async function migratedDatabase() {
  const name = `copy_${randomBytes(6).toString("hex")}`;
  await rowsOf(cluster, `create database ${name} template ${TEMPLATE} owner ${OWNER}`);
  onTestFinished(() => rowsOf(cluster, `drop database ${name} with (force)`));
  return databaseUrl(cluster, name);
}

beforeAll(async () => {
  server = await startServer();
  source = Object.assign(new URL(server.databaseUrl), { username: OWNER }).href;
  investor = await createPerson(server, "investor", { name: 'Quote " comma, (bracket) \\ 😀' });
  const awkward = `${TABLE}Scope 3 emissions,tCO2e,1e300,0.30000000000000004\n`;
  await sealReport(investor, await createPerson(server, "supplier"), awkward);
  await server.sql("insert into rate_limits select 'key ' || n, n, now() from generate_series(1, 450) n");
});
afterAll(() => server.stop());

test.each([
  [
    "holds other data",
    "insert into users (id, name, email) values ('other', 'Other', 'other@example.com')",
    /other data/,
  ],
  ["has other tables", "alter table sessions add column extra text", /malformed record/],
])("if the target %s, nothing is copied and the site takes changes again", async (_, change, reason) => {
  const target = await migratedDatabase();
  await rowsOf(target, change);
  await expect(copyDatabase(source, target)).rejects.toThrow(reason);
  expect(await rowsOf(target, "select from reports")).toEqual([]);
  expect((await investor.post("/api/links")).status).toBe(200);
});

test("every row arrives unchanged, with the same keys and triggers, and the source then refuses changes", async () => {
  const target = await migratedDatabase();
  await copyDatabase(source, target);
  for (const query of [
    "select reports::text from reports",
    "select * from facts order by metric, period",
    "select * from users order by id",
    "select * from links order by id",
    "select * from rate_limits order by key",
    "select conname, pg_get_constraintdef(oid) from pg_constraint where contype = 'f' order by 1, 2",
    "select tgname, tgenabled from pg_trigger where not tgisinternal order by 1, 2",
  ]) {
    const original = await rowsOf(source, query);
    expect(original.length, query).toBeGreaterThan(0);
    expect(await rowsOf(target, query), query).toEqual(original);
  }
  expect((await investor.post("/api/links")).status).toBe(503);
  expect((await investor.get("/api/links")).status).toBe(200);
  // A deploy that was cut short after the copy can be run again.
  await copyDatabase(source, target);
});
