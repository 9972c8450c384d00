import { randomUUID } from "node:crypto";
import { readMigrationFiles } from "drizzle-orm/migrator";
import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { databaseUrl, OWNER, withClient } from "../../cli/local/database.ts";
import { MIGRATIONS } from "../../cli/local/paths.ts";

const cluster = process.env.ALETHEIA_TEST_CLUSTER;
const database = `test_${randomUUID().replaceAll("-", "")}`;
const migrations = readMigrationFiles({ migrationsFolder: MIGRATIONS });
const RELEASED = 2;

let client: pg.Client;
let clock = Date.parse("2026-01-01");

const tick = () => new Date(++clock);
const apply = async (some: typeof migrations) => client.query(some.flatMap(({ sql }) => sql).join("\n"));

/** Makes and uses a link with the statements of release 0.1.0, which knows nothing of teams or companies. */
async function seal(
  investor: string,
  filer: string,
  scope1: Record<number, number>,
  link: { name?; email?; corrects? } = {},
) {
  const id = randomUUID();
  await client.query(
    `insert into links (id, token, investor_id, visibility, supplier_name, supplier_email, supersedes_id, created_at)
     values ($1::uuid, $1, $2, 'public', $3, $4, $5, $6)`,
    [id, investor, link.name, link.email, link.corrects, tick()],
  );
  const at = tick();
  const analysis = { readerVersion: "1", facts: [{ text: "\u0000" }], autoAnalysis: { score: { version: "1" } } };
  const digest = { esgScore: 50, coveredStandards: [], findings: { error: 0, warning: 0, note: 0 } };
  await client.query("begin");
  await client.query("update links set used_at = $2, supplier_id = $3, submitter_name = $3 where id = $1", [
    id,
    at,
    filer,
  ]);
  await client.query(
    `insert into reports (id, link_id, investor_id, uploader_id, uploader_name, supersedes_id, visibility, file_name, file_hash,
       file_size, ipfs_cid, confirmations, analysis, digest, uploaded_at)
     values ($1, $1, $2, $3, $3, $4, 'public', 'a.csv', '', 1, '', '{}', $5, $6, $7)`,
    [id, investor, filer, link.corrects, JSON.stringify(analysis), digest, at],
  );
  await client.query(
    `insert into facts (report_id, period, metric, value, unit, rounding, sources)
     select $1, key, 'ghg.scope1', value::float8, 'tCO2e', 0, '[]' from json_each_text($2)`,
    [id, scope1],
  );
  await client.query("commit");
  return id;
}

async function sealHistory(investor: string) {
  const old = await seal(investor, "ann", { 2024: 1000 }, { name: "Acme GmbH" });
  await seal(investor, "bob", { 2024: 1200, 2025: 1180, 2028: 1 }, { name: "ACME", email: "bob@example.com" });
  await seal(investor, "ann", { 2023: 990, 2024: 1000 }, { name: "Anything", corrects: old });
  await seal(investor, "accountant", { 2025: 70_000 }, { name: "Kiln", email: "accountant@example.com" });
  await seal(investor, "accountant", { 2025: 30 }, { name: "Studio", email: "accountant@example.com" });
  await seal(investor, "cy", { 2024: 5 });
  await seal(investor, "cy", { 2025: 6 });
}

async function counted(investor: string) {
  const { rows } = await client.query(
    `select concat_ws(' ', name, period, value, address, 'reader', reader_version, 'score', score_version) as line
     from counted_figures f join companies c on c.id = company_id join filings using (report_id) join filer_addresses using (report_id)
     where f.team_id = $1 order by sort_name, period`,
    [investor],
  );
  return rows.map(({ line }) => line.replace("@example.com reader 1 score 1", ""));
}

beforeAll(async () => {
  await withClient(cluster, (admin) => admin.query(`create database ${database} owner ${OWNER}`));
  client = new pg.Client(databaseUrl(cluster, database));
  await client.connect();
  await apply(migrations.slice(0, RELEASED));
  await client.query(
    "insert into users (id, name, email, email_verified) select id, id, id || '@example.com', true from unnest($1::text[]) id",
    [["before", "during", "ann", "bob", "cy", "accountant"]],
  );
  await sealHistory("before");
  await apply(migrations.slice(RELEASED));
  await sealHistory("during");
});
afterAll(async () => {
  await client.end();
  await withClient(cluster, (admin) => admin.query(`drop database ${database}`));
});

test.each(["before", "during"])("what the first release sealed %s a deploy is counted by company", async (investor) => {
  expect(await counted(investor)).toEqual([
    "Acme GmbH 2023 990 ann",
    "Acme GmbH 2024 1200 bob",
    "Acme GmbH 2025 1180 bob",
    "cy 2024 5 cy",
    "cy 2025 6 cy",
    "Kiln 2025 70000 accountant",
    "Studio 2025 30 accountant",
  ]);
});
