import pg from "pg";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { app } from "../../src/app.ts";
import { createAuth } from "../../src/features/accounts/auth/auth.ts";
import { parseSettings } from "../../src/platform/runtime/settings.ts";
import { startGemini } from "../stand-ins/gemini.ts";
import { clientFor, createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague, createKey } from "../support/teams.ts";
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
/** Routes under /api/auth that our gate adds to those of Better Auth. */
const GATE_ROUTES = ["POST /api/auth/verify-email", "POST /api/auth/check-reset-link"];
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
let holdings: Record<string, unknown>;
let insiders: Record<"investor" | "supplier", Awaited<ReturnType<typeof makeInsiders>>>;
let paths: Record<string, Record<string, { "x-access": string }>>;

/** The columns by which a row belongs to a person or a team. Every table that has one is watched, except caches. */
const OWNER_COLUMNS = ["team_id", "investor_id", "uploader_id", "user_id"];
/** A request that only reads may change these columns. */
const CHANGED_BY_READING = ["last_used_at"];

/** Reads all of the owners' data that a route could change. */
async function readHoldings() {
  const { rows: watched } = await database.query(
    `select table_name, column_name from information_schema.columns where table_schema = 'public'
     and table_name not in ('sessions', 'first_sessions', 'cached_totals', 'temporary_files')
     and (column_name = any($1) or (column_name = 'id' and table_name in ('users', 'teams')))`,
    [OWNER_COLUMNS],
  );
  const columns = [...watched, { table_name: "sessions", column_name: "id" }].map(
    ({ table_name: table, column_name: column }) =>
      `(select jsonb_agg(to_jsonb(t) - $2::text[] order by (to_jsonb(t) - $2::text[])::text) from ${table} t where ${column} = any($1)) as "${table}.${column}"`,
  );
  const ids = Object.values(owners).map(({ id }) => id);
  return (await database.query(`select ${columns}`, [ids, CHANGED_BY_READING])).rows[0];
}

/** Callers who are or were close to the owner's team, but may not do everything in it. */
async function makeInsiders(owner: Person, otherTeam: Person) {
  const removed = await addColleague(server, owner, "admin");
  const removedKey = await createKey(server, removed, "write");
  await owner.post(`/api/team/members/${removed.id}/remove`);
  const revokedKey = await createKey(server, owner, "write");
  await owner.post(`/api/keys/${revokedKey.id}/revoke`);
  return {
    viewer: await addColleague(server, owner, "viewer"),
    member: await addColleague(server, owner, "member"),
    removed,
    readKey: await createKey(server, owner, "read"),
    writeKey: await createKey(server, owner, "write"),
    otherTeamsKey: await createKey(server, otherTeam, "write"),
    revokedKey,
    removedKey,
  };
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
  insiders = {
    investor: await makeInsiders(investor, strangers[0]),
    supplier: await makeInsiders(supplier, strangers[1]),
  };
  paths = (await admin.get("/api/openapi.json")).body.paths;
  impersonators = {};
  for (const { id } of [investor, supplier]) {
    const browser = visitor(server, undefined, admin.cookie);
    await browser.auth("/admin/impersonate-user", { userId: id });
    impersonators[id] = browser.cookies();
  }
  await server.sql("create table first_sessions as table sessions");
  await vi.waitUntil(
    async () => (await server.sql("select 1 from jobs where due_at is not null")).length === 0,
    20_000,
  );
  holdings = await readHoldings();
  for (const table of ["users.id", "passkeys.user_id", "links.investor_id", "chat_turns.user_id", "api_keys.team_id"]) {
    expect(holdings[table], table).not.toBeNull();
  }
});
afterAll(async () => {
  await database.end();
  await Promise.all([server.stop(), gemini.stop()]);
});

function send(caller: string | Pick<Person, "call">, [route, , { path, body = {} } = {}]: Row) {
  const fill = (text: string) =>
    text.replace(/\{(\w+)\}/g, (_, name) => owned[name] ?? expect.fail(`Nothing fills {${name}}.`));
  const [method, pattern] = route.split(" ");
  const content = body === "file" ? fileForm() : JSON.parse(fill(JSON.stringify(body)));
  const client = typeof caller === "string" ? clientFor(server, caller) : caller;
  return client.call(method, fill(path ?? pattern), method === "GET" ? undefined : content);
}

test("the table has every route of the app, of its OpenAPI document and of Better Auth, and no other", async () => {
  const braces = (path: string) => path.replace(/:(\w+)/g, "{$1}");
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
  expect([...new Set(listed)].sort()).toEqual([...new Set([...routed, ...betterAuths, ...GATE_ROUTES])].sort());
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

/** Better Auth's routes are not in the OpenAPI document. All of them that refuse a signed-out caller are for people. */
function accessOf([route, [signedOut]]: Row) {
  const [method, path] = route.split(" ");
  return paths[path]?.[method.toLowerCase()]["x-access"] ?? (signedOut === 401 ? "auth" : "public");
}

test.each(ROWS.filter(([, [signedOut]]) => signedOut === 401))(
  "%s holds against keys, viewers and removed members",
  async (...row) => {
    const [route, [, otherInvestor, otherSupplier, , ownersRead], options] = row;
    const { viewer, member, removed, readKey, writeKey, otherTeamsKey, revokedKey, removedKey } =
      insiders[options?.owner ?? "investor"];
    const statuses = (...callers) => Promise.all(callers.map(async (caller) => (await send(caller, row)).status));
    const access = accessOf(row);
    const isRead = route.startsWith("GET ");
    const stranger = options?.owner === "supplier" ? otherSupplier : otherInvestor;

    expect(await statuses(revokedKey, removedKey), "revoked keys").toEqual([401, 401]);
    if (["user", "investor", "supplier"].includes(access)) {
      const readers = !isRead ? 403 : options?.personal ? stranger : ownersRead;
      expect(await statuses(viewer, readKey), "a viewer and a read key").toEqual([readers, readers]);
      const outsiders = await Promise.all([send(removed, row), send(otherTeamsKey, row)]);
      expect(
        outsiders.map(({ status }) => status),
        "a removed admin and another team's key",
      ).toEqual([stranger, stranger]);
      expect(JSON.stringify(outsiders.map(({ body }) => body))).not.toContain(SECRET);
    } else {
      const refused = access === "auth" ? 401 : 403;
      expect(await statuses(readKey, writeKey), "keys").toEqual([refused, refused]);
      if (access === "manager" || access === "admin") expect(await statuses(viewer, member)).toEqual([403, 403]);
      if (/ \/api\/(team|keys)/.test(route)) {
        const answer = await send(removed, row);
        expect([answer.status, JSON.stringify(answer.body).includes(SECRET)], "a removed admin").toEqual([
          stranger,
          false,
        ]);
      }
    }
    expect(await readHoldings()).toEqual(holdings);
  },
);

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
