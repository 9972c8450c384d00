// Usage: `node test/releases/record.ts`. It saves sample data made by this version, so that tests can check that every
// later version still opens it.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MIGRATIONS } from "../../cli/local/paths.ts";
import manifest from "../../package.json" with { type: "json" };
import { startGemini } from "../stand-ins/gemini.ts";
import { startLighthouse } from "../stand-ins/lighthouse.ts";
import { createLink, createPerson, fileForm, sealReport, TABLE } from "../support/client.ts";
import { startServer } from "../support/server.ts";
import { addColleague, createKey } from "../support/teams.ts";

const folder = join(import.meta.dirname, manifest.version);
// This fails if the folder exists, because a release's saved data must never be replaced.
mkdirSync(folder);

function keep(name: string, content: string | Uint8Array | object) {
  const isJson = typeof content === "object" && !(content instanceof Uint8Array);
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), isJson ? `${JSON.stringify(content)}\n` : content);
}

const [gemini, lighthouse] = await Promise.all([startGemini(), startLighthouse()]);
const server = await startServer({ settings: { ...gemini.settings, ...lighthouse.settings } });
const investor = await createPerson(server, "investor", {
  email: "investor@example.com",
  organisation: "Example Capital",
});
const supplier = await createPerson(server, "supplier", {
  email: "supplier@example.com",
  organisation: "Example Castings",
});

const first = await sealReport(investor, supplier, TABLE, { period: "2024", visibility: "confidential" });
const correction = (await investor.post(`/api/reports/${first.id}/correction`, { note: "Scope 1 looks low." })).body
  .link;
const corrected = await supplier.post(`/api/upload/${correction.token}`, fileForm(TABLE.replace("1100", "1150")));
const confirmations = JSON.stringify({ period: "2022", answers: [{ lines: ["2:2"], unit: "kgCO2e" }] });
const confirmed = await supplier.post(
  `/api/upload/${(await createLink(investor)).token}`,
  fileForm("Metric,Value\nScope 1 emissions,1300000\n", "März.csv", { confirmations }),
);
const check = await supplier.post("/api/upload", fileForm());
const open = await createLink(investor, { supplierName: "Example Castings", supplierEmail: supplier.email });
await supplier.post(`/api/upload/${open.token}/draft`, fileForm(TABLE.replace("251", "252")));

const auditor = await addColleague(server, investor, "viewer", { email: "auditor@example.com" });
const { key } = await createKey(server, investor, "read");
const bakery = await createLink(investor, { supplierName: "Example Bakery", period: "2024" });
const typed = await supplier.post(`/api/upload/${bakery.token}`, {
  confirmations: {
    entries: [
      { metric: "activity.diesel", period: "2024", value: 42_000, unit: "l" },
      { metric: "energy.electricity", period: "2024", value: 180_000, unit: "kWh" },
    ],
    unavailable: [{ metric: "waste.generated", period: "2024", reason: "Not weighed." }],
    calculate: { country: "GB" },
  },
});
const loan = { period: "2024", kind: "loan", amount: 1e6, companyValue: 4e6, currency: "EUR" };
await investor.post(`/api/companies/${bakery.companyId}/positions`, loan);
await investor.post(`/api/reports/${confirmed.body.upload.id}/exclude`, { reason: "Sent by mistake." });
await supplier.post("/api/chat", { reportId: first.id, message: "What is Scope 1?" });
await server.runCron();
while ((await server.sql("select 1 from jobs where due_at is not null")).length > 0) await sleep(200);

const sealedIds = [first.id, corrected.body.upload.id, confirmed.body.upload.id, typed.body.upload.id];
for (const id of sealedIds)
  keep(`receipts/${id}.json`, await (await supplier.send("GET", `/api/reports/${id}/receipt`)).text());

const answers = [];
for (const [person, path] of [
  ...[...sealedIds, check.body.upload.id].map((id) => [supplier, `/api/reports/${id}`]),
  [supplier, `/api/reports/${first.id}/chat`],
  [supplier, "/api/checks"],
  [investor, `/api/reports/${corrected.body.upload.id}/diff`],
  [investor, "/api/links"],
  [investor, "/api/portfolio?period=2024"],
  [supplier, `/api/upload/${open.token}/draft`],
  [auditor, "/api/team"],
  [auditor, "/api/companies"],
  [auditor, "/api/footprint?period=2024"],
]) {
  const text = await (await person.send("GET", path)).text();
  // Leave out fields that depend on the server's URL, its settings or the time, and not on the stored data.
  const body = JSON.parse(text, (key, value) =>
    ["uploadUrl", "url", "quota", "starters", "configured"].includes(key) ? undefined : value,
  );
  answers.push({ email: person.email, path, body });
}

const tables = {};
for (const { name, columns } of await server.sql(`select table_name as name, json_agg(column_name) as columns
  from information_schema.columns where table_schema = 'public' and is_generated = 'NEVER'
    and table_name in (select tablename from pg_tables) group by 1 order by 1`)) {
  const [{ rows }] = await server.sql(
    `select json_agg(kept) as rows from (select "${columns.join('", "')}" from "${name}") kept`,
  );
  if (rows) tables[name] = rows;
}
const bucket = await server.bucket("SEALED");
for (const object of (await bucket.list()).objects)
  keep(`sealed/${object.key}`, new Uint8Array(await (await bucket.get(object.key)).arrayBuffer()));

const hashOf = (name: string) =>
  createHash("sha256")
    .update(readFileSync(join(MIGRATIONS, name, "migration.sql")))
    .digest("hex");
const { BETTER_AUTH_SECRET, LOG_SIGNING_KEY } = server.settings;
keep("answers.json", answers);
keep("database.json", tables);
keep("release.json", {
  migrations: Object.fromEntries(readdirSync(MIGRATIONS).map((name) => [name, hashOf(name)])),
  throwawayKeys: { BETTER_AUTH_SECRET, LOG_SIGNING_KEY },
  throwawayApiKey: key,
});
await Promise.all([server.stop(), gemini.stop(), lighthouse.stop()]);
