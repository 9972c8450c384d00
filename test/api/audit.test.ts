import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { toBase64, utf8 } from "../../src/core/proof/encoding.ts";
import { hashLeaf } from "../../src/core/proof/merkle.ts";
import { type LighthouseStandIn, startLighthouse } from "../stand-ins/lighthouse.ts";
import { clientFor, createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { tamper, unpassedSteps } from "../support/receipts.ts";
import { startServer, type TestServer } from "../support/server.ts";

const TABLES = ["reports", "facts", "log_entries", "log_hashes", "log_head"];

let server: TestServer;
let lighthouse: LighthouseStandIn;
let bucket: Awaited<ReturnType<TestServer["bucket"]>>;
let investor: Person;
let supplier: Person;
let admin: Person;
let open: Awaited<ReturnType<typeof sealReport>>;
let secret: typeof open;
const objects = new Map();

const reportOf = async (id, party = investor) => (await party.get(`/api/reports/${id}`)).body.report;
const failures = async () => (await admin.get("/api/admin/audit-failures")).body.failures;
const restoreTables = () =>
  tamper(server, TABLES.map((table) => `delete from ${table}; insert into ${table} table saved_${table};`).join(""));
const gatewayIsDue = () => server.sql("update report_audits set gateway_checked_at = now() - interval '25 hours'");

async function expectCaught({ id }, check, words) {
  await server.runCron();
  const problems = expect.arrayContaining([{ check, message: expect.stringContaining(words) }]);
  for (const party of [investor, supplier]) {
    expect((await reportOf(id, party)).audit).toMatchObject({ status: "failed", problems });
  }
  expect(await failures()).toContainEqual(expect.objectContaining({ problems }));
}

beforeAll(async () => {
  lighthouse = await startLighthouse();
  server = await startServer({ settings: lighthouse.settings });
  bucket = await server.bucket("SEALED");
  [investor, supplier, admin] = await Promise.all(
    ["investor", "supplier", "admin"].map((role) => createPerson(server, role)),
  );
  open = await sealReport(investor, supplier);
  secret = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  await vi.waitUntil(async () => (await server.sql("select from pins")).length === 2, 20_000);
  expect((await reportOf(open.id)).audit).toMatchObject({ status: "pending", passedAt: null });
  await server.runCron();
  await server.sql(TABLES.map((table) => `create table saved_${table} as table ${table};`).join(""));
  for (const { key } of (await bucket.list()).objects) objects.set(key, await (await bucket.get(key)).arrayBuffer());
});

// Undo each test's tampering. The audit must then pass again.
afterEach(async () => {
  lighthouse.reset();
  await restoreTables();
  await server.sql("delete from report_audits where report_id not in (select id from reports)");
  for (const [key, bytes] of objects) await bucket.put(key, bytes);
  await server.runCron();
  expect(await failures()).toEqual([]);
});
afterAll(() => Promise.all([server.stop(), lighthouse.stop()]));

test("untouched reports pass, and only admins list failures", async () => {
  for (const { id } of [open, secret]) {
    const passed = { status: "passed", passedAt: expect.any(String), problems: [], gateway: "matches" };
    expect((await reportOf(id)).audit).toMatchObject(passed);
  }
  expect((await investor.get("/api/admin/audit-failures")).status).toBe(403);
  expect((await clientFor(server).get("/api/admin/audit-failures")).status).toBe(401);
});

test("a changed or missing file is caught, and the last pass is remembered", async () => {
  const { passedAt } = (await reportOf(open.id)).audit;
  await bucket.put(`originals/${open.id}`, TABLE.replace("1100", "1000"));
  await expectCaught(open, "file", "no longer has the sealed hash");
  expect((await reportOf(open.id)).audit.passedAt).toBe(passedAt);
  expect((await reportOf(secret.id)).audit.status).toBe("passed");
  await bucket.delete(`originals/${open.id}`);
  await expectCaught(open, "file", "is missing");
  await bucket.put(`ciphertexts/${secret.id}`, new Uint8Array(TABLE.length + 16));
  await expectCaught(secret, "file", "encrypted copy");
});

test.each([
  [
    "a figure",
    "update reports set analysis = replace(analysis::text, '1100', '1000')::json",
    "record",
    "figures, findings",
  ],
  ["the hash", "update reports set file_hash = repeat('0', 64)", "record", "hash"],
  ["the date", "update reports set uploaded_at = uploaded_at - interval '1 year'", "record", "time of sealing"],
  ["the supplier", "update reports set uploader_name = 'Someone else'", "record", "supplier"],
  ["the listed score", `update reports set digest = (digest::jsonb || '{"esgScore":100}')::json`, "record", "summary"],
  ["a portfolio figure", "update facts set value = 1 where value = 1100", "record", "portfolio"],
  ["the portfolio's rows", "delete from facts where period = '2023'", "record", "portfolio"],
  ["the file's key", "update reports set file_key = null", "file", "stored key"],
  ["a leaf", "update log_entries set statement = 'gone'", "log", "no longer a statement"],
  ["the log's entries", "delete from log_entries where index = 1", "log", "no entry"],
  ["a stored hash", "delete from log_hashes where level = 0 and index = 0", "log", "does not fit"],
])("the superuser changing %s is caught", async (_what, statement, check, words) => {
  await tamper(server, statement);
  await expectCaught(secret, check, words);
});

test("a deleted report is named to admins, even with its entry gone", async () => {
  await tamper(server, `delete from reports where id = '${open.id}'`);
  await server.runCron();
  expect(await failures()).toMatchObject([{ reportId: open.id, problems: [{ check: "record" }] }]);
  await tamper(server, "delete from log_entries where index = 0");
  await expectCaught(secret, "log", "only 1 of its 2 entries");
});

test("a history rewritten to fit a changed row is caught, and the server will not sign on top of it", async () => {
  const statement = secret.answer.receipt.statement.replace("Test supplier", "Someone else");
  const hash = toBase64(await hashLeaf(utf8(statement)));
  await tamper(
    server,
    `update reports set uploader_name = 'Someone else' where id = '${secret.id}';
     update log_entries set statement = '${statement}' where index = 1;
     update log_hashes set hash = '${hash}' where level = 0 and index = 1;
     update log_head set edge = '["${hash}"]'`,
  );
  await expectCaught(secret, "log", "does not fit the log's signed checkpoint");
  const link = await createLink(investor);
  const seal = () => supplier.post(`/api/upload/${link.token}`, fileForm());
  expect(await seal()).toMatchObject({ status: 503, body: { code: "log-damaged" } });

  await tamper(server, `update log_head set checkpoint = regexp_replace(checkpoint, '\n\\S{44}\n', '\n${hash}\n')`);
  await expectCaught(open, "log", "signature");
  expect(await seal()).toMatchObject({ status: 503, body: { code: "log-damaged" } });
});

test("a log rolled back to a checkpoint that was really signed is caught, by the audit and by a receipt", async () => {
  const dropped = await sealReport(investor, supplier);
  await server.runCron();
  await restoreTables();
  await expectCaught(open, "log", "shrunk from 3 entries to 2");
  const online = { server: server.url };
  expect((await unpassedSteps(dropped.answer.receipt, online)).history).toContain("lost entries");

  for (let count = 0; count < 2; count++) {
    await sealReport(investor, supplier);
    await expectCaught(open, "log", "no longer extends");
    expect((await unpassedSteps(dropped.answer.receipt, online)).history).toContain("rewritten");
  }
});

test("a gateway that serves other bytes fails the audit; one that does not answer does not", async () => {
  for (const gateway of ["down", "payment-required", "web-page"]) {
    lighthouse.behaviour.gateway = gateway;
    await gatewayIsDue();
    await server.runCron();
    expect((await reportOf(open.id)).audit).toMatchObject({ status: "passed", gateway: "unreachable" });
  }
  lighthouse.reset();
  const cid = open.answer.upload.ipfsCid;
  lighthouse.stored.set(cid, utf8(TABLE.replace("1100", "1000")));
  await gatewayIsDue();
  await expectCaught(open, "gateway", "other bytes");

  const fetches = lighthouse.fetched.length;
  await expectCaught(open, "gateway", "other bytes");
  expect(lighthouse.fetched).toHaveLength(fetches);
  lighthouse.stored.set(cid, utf8(TABLE));
  await gatewayIsDue();
});

const notices = async () => (await admin.get("/api/admin/overview")).body.notices;

test("admins are told to mend the setting of a gateway that refuses, but not of one that is down", async () => {
  const refused = (status) => [
    { code: "gateway-closed", message: expect.stringMatching(`status ${status}.*IPFS_GATEWAY_URL`) },
  ];
  const cases = {
    unauthorized: refused(401),
    "payment-required": refused(402),
    forbidden: refused(403),
    up: [],
    down: [],
  };
  for (const [gateway, expected] of Object.entries(cases)) {
    lighthouse.behaviour.gateway = gateway;
    await gatewayIsDue();
    await server.runCron();
    expect(await notices(), gateway).toMatchObject(expected);
  }
  lighthouse.reset();
  await gatewayIsDue();
});

test("awkward names and cells raise no false alarm", async () => {
  const link = await createLink(investor);
  const content = `${TABLE}Waste generated \u2028😀,t,-0,0.1e-7\nScope 3 emissions,tCO2e,1e300,0.30000000000000004\n`;
  const confirmations = JSON.stringify({ explanations: [{ finding: "x", text: '"\\\u0001\u2028😀' }] });
  const form = fileForm(content, `${"😀".repeat(200)}a.csv`, { confirmations });
  const { upload, receipt } = (await supplier.post(`/api/upload/${link.token}`, form)).body;
  await server.runCron();
  expect((await reportOf(upload.id)).audit).toMatchObject({ status: "passed", problems: [] });
  expect(await unpassedSteps(receipt, { server: server.url }, content)).toEqual({});
});

test("with more reports than one tick takes, each has its turn", async () => {
  for (let count = 0; count < 11; count++) await sealReport(investor, supplier);
  await server.sql("delete from report_audits");
  const audited = async () => (await server.sql("select from report_audits where passed_at is not null")).length;
  await server.runCron();
  expect(await audited()).toBe(10);
  await server.runCron();
  expect(await audited()).toBe(13);
});

test("reports that cannot be checked do not keep the others from their turn", async () => {
  for (let count = 0; count < 11; count++) await sealReport(investor, supplier);
  await server.sql(`delete from report_audits;
    alter table report_audits add constraint one_only check (report_id = '${open.id}');
    insert into report_audits (report_id, checked_at, problems, gateway) values ('${open.id}', now(), '[]', 'not-pinned')`);
  for (let tick = 0; tick < 3; tick++) await server.runCron();
  await server.sql("alter table report_audits drop constraint one_only");
  expect((await reportOf(open.id)).audit.status).toBe("passed");
});
