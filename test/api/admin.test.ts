import { afterAll, beforeAll, expect, test } from "vitest";
import { createLink, createPerson, fileForm, type Person, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { visitor } from "../support/visitor.ts";

let server: TestServer;
let admin: Person;

beforeAll(async () => {
  server = await startServer({ settings: { ADMIN_EMAILS: "listed@example.com" } });
  admin = await createPerson(server, "admin");
});
afterAll(() => server.stop());

const ban = (person: { id: string }, more = {}) =>
  admin.post("/api/auth/admin/ban-user", { userId: person.id, ...more });

async function trailOf(person: Person) {
  const { actions } = (await admin.get("/api/admin/actions")).body;
  return actions.filter(({ targetId }) => targetId === person.id).reverse();
}

async function impersonate(target: Person, by = admin) {
  const browser = visitor(server, undefined, by.cookie);
  expect((await browser.auth("/admin/impersonate-user", { userId: target.id })).status).toBe(200);
  return browser;
}

test("the counts follow users, bans and reports", async () => {
  const [investor, supplier] = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
  await sealReport(investor, supplier);
  await supplier.post("/api/upload", fileForm());
  await ban(supplier);
  await server.sql("update users set banned = true, ban_expires = now() where id = $1", [investor.id]);
  expect((await admin.get("/api/admin/overview")).body).toMatchObject({
    users: { total: 3, active: 2, banned: 1 },
    reports: { sealed: 1, privateChecks: 1 },
  });
});

test("users are searched as plain text, and paged without gaps", async () => {
  await server.sql(`insert into users (id, name, email, organisation, party)
    select n, 'Person', n || '@example.com', '100% Wool_' || n, 'supplier' from generate_series(1, 30) n`);
  const find = async (query) => (await admin.get(`/api/admin/users?${new URLSearchParams(query)}`)).body;
  const [first, second] = [await find({ search: "WOOL" }), await find({ search: "wool", offset: 25 })];
  expect(new Set([...first.users, ...second.users].map(({ id }) => id)).size).toBe(30);
  expect((await find({ search: "%" })).total).toBe(30);
  expect((await find({ search: "1_0" })).total).toBe(0);
  expect((await find({ search: "\\" })).total).toBe(0);
  expect((await find({ search: "wool", only: "investors" })).total).toBe(0);
});

test("a ban stops the next request and sign-in, until it expires or is lifted", async () => {
  const person = await createPerson(server, "investor");
  await ban(person, { banReason: "Spam", banExpiresIn: 3600 });
  expect((await person.get("/api/role")).status).toBe(401);
  const refused = await visitor(server).signIn(person.email);
  expect(refused).toMatchObject({ status: 403, body: { error: expect.stringContaining("banned until") } });
  await server.sql("update users set ban_expires = now() where id = $1", [person.id]);
  expect((await visitor(server).signIn(person.email)).status).toBe(200);
  await ban(person);
  await admin.post("/api/auth/admin/unban-user", { userId: person.id });
  expect((await visitor(server).signIn(person.email)).status).toBe(200);
  expect(await trailOf(person)).toMatchObject([
    {
      action: "ban",
      adminEmail: admin.email,
      targetEmail: person.email,
      detail: expect.stringMatching(/^Spam \(until/),
    },
    { action: "ban" },
    { action: "unban" },
  ]);
});

test("admins cannot ban or demote themselves, and what is refused leaves no entry", async () => {
  expect((await ban(admin)).status).toBe(400);
  expect((await ban({ id: "nobody" })).status).toBe(404);
  expect((await admin.post(`/api/admin/users/${admin.id}/admin`, { isAdmin: false })).status).toBe(409);
  expect(await trailOf(admin)).toEqual([]);
  const listed = await createPerson(server, "admin", { email: "listed@example.com" });
  expect((await admin.post(`/api/admin/users/${listed.id}/admin`, { isAdmin: false })).body.code).toBe("listed-admin");
  expect((await admin.post("/api/auth/admin/impersonate-user", { userId: listed.id })).status).toBe(403);
});

test("the trail cannot be changed, and an action that it cannot record is not taken", async ({ onTestFinished }) => {
  for (const statement of [
    "update admin_actions set detail = ''",
    "delete from admin_actions",
    "truncate admin_actions",
  ]) {
    await expect(server.sql(statement)).rejects.toThrow("refused");
  }
  const person = await createPerson(server, "supplier");
  await server.sql("alter table admin_actions add constraint broken check (false) not valid");
  onTestFinished(() => server.sql("alter table admin_actions drop constraint broken"));
  expect((await ban(person)).status).toBe(500);
  expect((await person.get("/api/role")).status).toBe(200);
});

test("impersonation has a way back, and both ends are recorded", async () => {
  const person = await createPerson(server, "investor");
  const browser = await impersonate(person);
  expect((await browser.get("/api/session")).body).toMatchObject({ impersonated: true, user: { id: person.id } });
  const [{ token }] = await server.sql("select token from sessions where id = $1", [person.id]);
  expect(JSON.stringify((await browser.get("/api/auth/get-session")).body)).not.toContain(token);
  await browser.auth("/admin/stop-impersonating");
  expect((await browser.user()).id).toBe(admin.id);
  expect(await trailOf(person)).toMatchObject([
    { action: "impersonate", adminId: admin.id },
    { action: "stop-impersonating", adminId: admin.id },
  ]);
});

test("an impersonation ends when its admin is banned or loses their rights", async () => {
  const person = await createPerson(server, "investor");
  for (const remove of [ban, ({ id }) => admin.post(`/api/admin/users/${id}/admin`, { isAdmin: false })]) {
    const second = await createPerson(server, null);
    await admin.post(`/api/admin/users/${second.id}/admin`, { isAdmin: true });
    const browser = await impersonate(person, second);
    await remove(second);
    expect((await browser.get("/api/role")).status).toBe(401);
    expect((await browser.auth("/revoke-sessions")).status).toBe(401);
    expect((await browser.get("/api/auth/get-session")).body).toBeNull();
  }
});

test("a role is corrected only where nothing would be stranded", async () => {
  const [investor, supplier] = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
  const correct = async ({ id }, role) => (await admin.post(`/api/admin/users/${id}/role`, { role })).status;
  const link = await createLink(investor, { supplierEmail: supplier.email });
  expect([await correct(investor, "supplier"), await correct(supplier, "investor")]).toEqual([409, 409]);
  await server.sql("update links set revoked_at = now() where id = $1", [link.id]);
  expect([await correct(investor, "supplier"), await correct(supplier, "investor")]).toEqual([200, 200]);
  await sealReport(supplier, investor);
  expect([await correct(investor, "investor"), await correct(supplier, "supplier")]).toEqual([409, 409]);
  expect(await trailOf(investor)).toMatchObject([{ action: "correct-role", detail: "From investor to supplier" }]);
  expect(await correct({ id: "%00" }, "investor")).toBe(404);
});

test("failed jobs are listed without their payload, and retried singly or together", async () => {
  await server.sql(`insert into jobs (kind, subject, payload, status, error)
    select 'pin', gen_random_uuid(), '"private"', 'failed', 'It broke.' from generate_series(1, 3)`);
  const first = (await admin.get("/api/admin/jobs?limit=2")).body;
  expect(first.jobs).toMatchObject([{ error: "It broke." }, { kind: "pin" }]);
  expect(JSON.stringify(first)).not.toContain("private");
  expect((await admin.get(`/api/admin/jobs?cursor=${first.nextCursor}`)).body.jobs).toHaveLength(1);
  const retry = (body) => admin.post("/api/admin/jobs/retry", body);
  expect((await retry({ id: first.jobs[0].id })).body.retried).toBe(1);
  expect((await retry({ id: first.jobs[0].id })).status).toBe(404);
  expect((await retry({})).body.retried).toBe(2);
  expect((await admin.get("/api/admin/actions?limit=1")).body.actions[0].detail).toBe("All failed jobs (2)");
});

test("once reports are pinned, the default gateway is pointed out before any check has failed", async () => {
  const notices = async () => (await admin.get("/api/admin/overview")).body.notices;
  expect(await notices()).toEqual([]);
  await server.redeploy({ LIGHTHOUSE_API_KEY: "never-used" });
  expect(await notices()).toMatchObject([{ message: expect.stringContaining("gateway.lighthouse.storage is closed") }]);
});
