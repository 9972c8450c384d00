import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { app } from "../../src/app.ts";
import { createAuth } from "../../src/features/accounts/auth/auth.ts";
import { parseSettings } from "../../src/platform/runtime/settings.ts";
import { startGemini } from "../stand-ins/gemini.ts";
import { clientFor, createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { visitor } from "../support/visitor.ts";
import { accounts, CLOSED_ROUTES } from "./access/accounts.ts";
import { companies } from "./access/companies.ts";
import { footprint } from "./access/footprint.ts";
import { operations } from "./access/operations.ts";
import { reports } from "./access/reports.ts";
import { requests } from "./access/requests.ts";
import { type Row, SECRET } from "./access/statuses.ts";
import { teams } from "./access/teams.ts";
import { uploads } from "./access/uploads.ts";

const TABLES = [accounts, operations, requests, uploads, reports, companies, footprint, teams];
const ROWS = TABLES.flatMap(({ rows }) => rows);

let gemini: Awaited<ReturnType<typeof startGemini>>;
let server: TestServer;
/** One connection for all tests. `server.sql` opens one for each call, which would make hundreds. */
let database: pg.Client;
let admin: Person;
let strangers: Person[];
let owners: Record<"investor" | "supplier", Person>;
let impersonators: Record<string, string>;
let owned: Record<string, string>;
let holdings: unknown;

/** Reads all of the owners' data that a route could change. */
async function readHoldings() {
  const rowsOf = (table: string, column: string) =>
    `(select json_agg(t order by t::text) from ${table} t where ${column} = any($1)) as ${table}`;
  const tables = {
    users: "id",
    accounts: "user_id",
    passkeys: "user_id",
    sessions: "id",
    links: "investor_id",
    reports: "uploader_id",
    chat_turns: "user_id",
  };
  const columns = Object.entries(tables).map(([table, column]) => rowsOf(table, column));
  return (await database.query(`select ${columns}`, [Object.values(owners).map(({ id }) => id)])).rows;
}

beforeAll(async () => {
  gemini = await startGemini();
  server = await startServer({ settings: gemini.settings });
  database = new pg.Client(server.databaseUrl);
  await database.connect();
  admin = await createPerson(server, "admin");
  strangers = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
  const investor = await createPerson(server, "investor", { name: SECRET });
  const supplier = await createPerson(server, "supplier", { name: SECRET });
  owners = { investor, supplier };

  const table = `${TABLE}${SECRET},t,1,2\n`;
  const report = await sealReport(investor, supplier, table, { supplierName: SECRET });
  const open = await createLink(investor, {
    supplierName: SECRET,
    supplierEmail: supplier.email,
    dueAt: "2099-01-01T00:00:00Z",
  });
  await investor.post("/api/chat", { message: SECRET, reportId: report.id, threadId: "first" });
  await supplier.post(`/api/reports/${report.id}/correction-request`, { note: SECRET });
  await server.sql(
    "insert into passkeys (id, user_id, name, public_key, credential_id, counter, device_type, backed_up) values ($1, $1, $2, '', $2, 0, '', false)",
    [investor.id, SECRET],
  );
  owned = {
    id: report.id,
    token: open.token,
    usedToken: report.link.token,
    checkId: (await investor.post("/api/upload", fileForm(table, `${SECRET}.csv`))).body.upload.id,
    previewId: (await supplier.post("/api/previews", fileForm(table))).body.previewId,
    userId: investor.id,
    sessionToken: (await server.sql("select token from sessions where id = $1", [investor.id]))[0].token,
  };
  for (const { prepare } of TABLES) Object.assign(owned, await prepare?.({ server, investor, supplier, owned }));
  impersonators = {};
  for (const { id } of [investor, supplier]) {
    const browser = visitor(server, undefined, admin.cookie);
    await browser.auth("/admin/impersonate-user", { userId: id });
    impersonators[id] = browser.cookies();
  }
  await server.sql("create table first_sessions as table sessions");
  holdings = await readHoldings();
  expect(Object.values(holdings[0])).not.toContain(null);
});
afterAll(async () => {
  await database.end();
  await Promise.all([server.stop(), gemini.stop()]);
});

function send(cookie: string, [route, , { path, body = {} } = {}]: Row) {
  const fill = (text: string) =>
    text.replace(/\{(\w+)\}/g, (_, name) => owned[name] ?? expect.fail(`Nothing fills {${name}}.`));
  const [method, pattern] = route.split(" ");
  const content = body === "file" ? fileForm() : JSON.parse(fill(JSON.stringify(body)));
  return clientFor(server, cookie).call(method, fill(path ?? pattern), method === "GET" ? undefined : content);
}

test("the table has every route of the app, of its OpenAPI document and of Better Auth, and no other", async () => {
  const braces = (path: string) => path.replace(/:(\w+)/g, "{$1}");
  const { paths } = (await admin.get("/api/openapi.json")).body;
  const documented = Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map((verb) => `${verb.toUpperCase()} ${path}`),
  );
  const routed = app.routes
    .map(({ method, path }) => `${method} ${braces(path)}`)
    .filter((route) => !["ALL /*", "GET /api/auth/*", "POST /api/auth/*"].includes(route));
  // Only routes with the `endpoint` guard are in the OpenAPI document, so this also shows that all are guarded.
  expect(new Set(routed)).toEqual(new Set(documented));

  const settings = parseSettings({
    ...server.settings,
    OAUTH_PROXY_URL: server.url,
    OAUTH_PROXY_SECRET: "x".repeat(32),
  });
  const bindings = { HYPERDRIVE: { connectionString: server.databaseUrl } };
  const betterAuths = Object.values(createAuth({ settings, bindings, log() {}, onClose() {} }).api)
    .filter(({ path }) => path)
    .flatMap(({ path, options }) => [options.method].flat().map((verb) => `${verb} /api/auth${braces(path)}`));
  const listed = [...ROWS.map(([route]) => route), ...CLOSED_ROUTES];
  expect([...new Set(listed)].sort()).toEqual([...new Set([...routed, ...betterAuths])].sort());
});

test.each(ROWS)("%s answers %j", async (...row) => {
  const [route, expected, options] = row;
  const owner = owners[options?.owner ?? "investor"];
  const setBanned = (banned: boolean) =>
    database.query("update users set banned = $1 where id = $2", [banned, owner.id]);
  const answers = await Promise.all(["", ...strangers.map(({ cookie }) => cookie)].map((cookie) => send(cookie, row)));
  // Ban the owner without deleting their session, so that the ban alone must stop the request.
  await setBanned(true);
  answers.push(await send(owner.cookie, row).finally(() => setBanned(false)));
  const impersonated = await send(impersonators[owner.id], row);
  const after = await readHoldings();
  // Restore the sessions, because some of the routes sign their caller out.
  await database.query("insert into sessions table first_sessions on conflict do nothing");

  expect([...answers, impersonated].map(({ status }) => status)).toEqual(expected);
  expect(JSON.stringify(answers.map(({ body }) => body))).not.toContain(SECRET);
  expect(JSON.stringify(impersonated.body)).not.toContain(owned.sessionToken);
  expect(after).toEqual(holdings);
  if (/^GET .*\/admin\//.test(route)) expect((await send(admin.cookie, row)).status).toBe(200);
});

test.each(CLOSED_ROUTES)("%s is closed to everyone", async (route) => {
  const cookies = ["", admin.cookie, owners.investor.cookie, impersonators[owners.investor.id]];
  const answers = await Promise.all(cookies.map((cookie) => send(cookie, [route.replace("{id}", "google"), []])));
  expect(answers.map(({ status, body }) => [status, body.code])).toEqual(Array(4).fill([404, "not-found"]));
});

test.each([
  "admin/set-role/",
  "/admin/set-role",
  "admin/%73et-role",
  "Admin/set-role",
  "reset-password/..%2Fadmin%2Fset-role",
])("the spelling %s does not get past the allow-list", async (path) => {
  expect((await admin.post(`/api/auth/${path}`, { userId: owned.userId, role: "admin" })).status).toBe(404);
});
