import { afterAll, beforeAll, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createLink, createPerson, fileForm, type Person, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague, createKey, join } from "../support/teams.ts";
import { visitor } from "../support/visitor.ts";

const mail = resendStandIn();
let server: TestServer;

beforeAll(async () => {
  server = await startServer({ settings: mail.settings, outbound: mail.outbound });
});
afterAll(() => server.stop());

const linkIds = async (caller: Pick<Person, "get">) => (await caller.get("/api/links")).body.links.map(({ id }) => id);
const activityOf = async (person: Person) =>
  (await person.get("/api/team/activity")).body.activity.map(({ actor, summary }) => `${actor.name} ${summary}`);

test("a new account is a team of one, named after its organisation until the team is named", async () => {
  const ada = await createPerson(server, "investor", { name: "Ada" });
  expect((await ada.get("/api/team")).body).toMatchObject({
    team: { id: ada.id, name: "Ada" },
    members: [{ id: ada.id, email: ada.email, role: "owner" }],
  });
  await ada.post("/api/profile", { organisation: "Made-up Fund" });
  expect((await createLink(ada)).investorName).toBe("Made-up Fund");
  await ada.post("/api/team", { name: "Made-up Fund II" });
  await ada.post("/api/profile", { organisation: "Something else" });
  expect((await createLink(ada)).investorName).toBe("Made-up Fund II");
});

test("an invited person acts in the team, can switch back, and loses access at the next request", async () => {
  const owner = await createPerson(server, "investor", { name: "Ada", organisation: "<b>Fund</b>" });
  const bo = await createPerson(server, "investor", { name: "Bo" });
  const own = await createLink(bo);
  const report = await sealReport(owner, await createPerson(server, "supplier"));

  const { invitation } = (await owner.post("/api/team/invitations", { email: bo.email.toUpperCase(), role: "member" }))
    .body;
  await expect.poll(() => mail.to(bo.email).length).toBe(1);
  expect(mail.to(bo.email)[0].html).toContain("&lt;b&gt;Fund");
  expect(mail.to(bo.email)[0].html).not.toContain(invitation.id);
  expect((await bo.get("/api/team")).body.received).toMatchObject([{ id: invitation.id, invitedBy: owner.email }]);
  expect((await bo.get(`/api/reports/${report.id}`)).status).toBe(404);

  await bo.post(`/api/team/invitations/${invitation.id}/accept`);
  const shared = await createLink(bo);
  expect(shared.investorName).toBe("<b>Fund</b>");
  expect(await linkIds(owner)).toEqual([shared.id, report.link.id]);
  expect((await bo.get(`/api/reports/${report.id}`)).body.report.viewer).toBe("investor");

  await bo.post("/api/team/switch", { teamId: bo.id });
  expect(await linkIds(bo)).toEqual([own.id]);
  await bo.post("/api/team/switch", { teamId: owner.id });
  await owner.post(`/api/team/members/${bo.id}/remove`);
  expect((await bo.get(`/api/reports/${report.id}`)).status).toBe(404);
  expect(await linkIds(bo)).toEqual([own.id]);
  expect((await bo.post("/api/team/switch", { teamId: owner.id })).status).toBe(404);
  expect((await bo.post(`/api/team/invitations/${invitation.id}/accept`)).status).toBe(404);
  expect(await linkIds(owner)).toContain(shared.id);
  expect((await activityOf(owner)).filter((line) => /invited|joined|removed/.test(line))).toEqual([
    `Ada removed ${bo.email}`,
    "Bo joined as member",
    `Ada invited ${bo.email} as member`,
  ]);
});

test("an invitation needs the verified address, and ends when it is withdrawn or expires", async () => {
  const [owner, bo] = [await createPerson(server, "investor"), await createPerson(server, null)];
  const invite = async () => (await owner.post("/api/team/invitations", { email: bo.email })).body.invitation.id;
  const accept = async (id: string) => (await bo.post(`/api/team/invitations/${id}/accept`)).status;

  const withdrawn = await invite();
  await owner.post(`/api/team/invitations/${withdrawn}/cancel`);
  expect([await accept(withdrawn), await accept("not-an-id")]).toEqual([404, 404]);

  const id = await invite();
  await server.sql("update invitations set expires_at = now() where id = $1", [id]);
  expect(await accept(id)).toBe(410);
  expect(await invite()).toBe(id);
  await server.sql("update users set email_verified = false where id = $1", [bo.id]);
  expect(await accept(id)).toBe(404);
  await server.sql("update users set email_verified = true where id = $1", [bo.id]);
  expect(await accept(id)).toBe(200);
  expect((await bo.get("/api/role")).body.role).toBe("investor");

  const again = await owner.post("/api/team/invitations", { email: bo.email });
  const asOwner = await owner.post("/api/team/invitations", { email: "new@example.com", role: "owner" });
  expect([again.body.code, asOwner.body.error]).toEqual(["already-member", "role: Choose admin, member or viewer."]);
});

test("the team outlasts its founder, who starts again with an empty one", async () => {
  const founder = await createPerson(server, "investor", { organisation: "Made-up Fund" });
  const heir = await addColleague(server, founder, "admin");
  const key = await createKey(server, founder, "write");
  const link = await createLink(founder);
  const check = (await founder.post("/api/upload", fileForm())).body.upload;
  expect((await heir.post(`/api/team/members/${founder.id}/remove`)).body.code).toBe("owner-stays");
  expect((await heir.post(`/api/team/members/${heir.id}/role`, { role: "owner" })).status).toBe(403);

  await founder.post(`/api/team/members/${heir.id}/role`, { role: "owner" });
  expect((await founder.post(`/api/team/members/${founder.id}/remove`)).status).toBe(200);
  await founder.post("/api/profile", { organisation: "Next employer" });
  expect((await founder.get("/api/team")).body).toMatchObject({ team: { name: "Next employer" }, role: "owner" });
  expect(await linkIds(founder)).toEqual([]);
  expect((await createLink(founder)).investorName).toBe("Next employer");
  expect((await key.get("/api/links")).status).toBe(401);
  expect([
    (await founder.get(`/api/reports/${check.id}`)).status,
    (await heir.get(`/api/reports/${check.id}`)).status,
  ]).toEqual([200, 404]);

  await sealReport(heir, await createPerson(server, "supplier"));
  expect((await heir.get("/api/links")).body.links.at(-1)).toMatchObject({ id: link.id, investorName: "Made-up Fund" });
  await expect.poll(() => mail.to(heir.email).length).toBe(2);
});

test("of two admins who remove each other at once, one stays", async () => {
  const owner = await createPerson(server, "investor");
  const [a, b] = [await addColleague(server, owner, "admin"), await addColleague(server, owner, "admin")];
  const answers = await Promise.all([
    a.post(`/api/team/members/${b.id}/remove`),
    b.post(`/api/team/members/${a.id}/remove`),
  ]);
  expect(answers.filter(({ status }) => status === 200)).toHaveLength(1);
  expect((await owner.get("/api/team")).body.members).toHaveLength(2);
});

test("a supplier's colleagues see and answer its requests, but an accountant's other clients do not", async () => {
  const investor = await createPerson(server, "investor");
  const owner = await createPerson(server, "supplier", { organisation: "Made-up Mills" });
  const colleague = await addColleague(server, owner, "member");
  const link = await createLink(investor, { supplierEmail: owner.email });
  expect(await linkIds(colleague)).toEqual([link.id]);
  const { upload } = (await colleague.post(`/api/upload/${link.token}`, fileForm())).body;
  expect((await owner.get(`/api/reports/${upload.id}`)).body.report).toMatchObject({
    viewer: "supplier",
    supplierName: "Made-up Mills",
  });

  const accountant = await addColleague(server, owner, "member", { email: "books@accountants.example" });
  const forAnotherClient = await createLink(investor, { supplierEmail: accountant.email });
  expect([await linkIds(owner), await linkIds(accountant)]).toEqual([[link.id], [forAnotherClient.id, link.id]]);

  const otherClient = await createPerson(server, "supplier");
  await join(otherClient, colleague, "member");
  const toAccountant = await createLink(investor, { supplierEmail: colleague.email });
  expect(await linkIds(otherClient)).toEqual([]);
  expect(await linkIds(owner)).toEqual([link.id]);
  expect(await linkIds(colleague)).toEqual([toAccountant.id]);
  expect((await otherClient.post(`/api/upload/${toAccountant.token}`, fileForm())).body.code).toBe("wrong-address");
});

test("an act and its line in the activity list are saved together or not at all", async () => {
  const owner = await createPerson(server, "investor");
  await server.sql(`alter table activity add constraint refused check (team_id <> '${owner.id}') not valid`);
  const answers = [await owner.post("/api/keys", { name: "Lost", access: "read" }), await owner.post("/api/links")];
  await server.sql("alter table activity drop constraint refused");
  expect(answers.map(({ status }) => status)).toEqual([500, 500]);
  expect([(await owner.get("/api/keys")).body.keys, await linkIds(owner)]).toEqual([[], []]);
});

test("a key is shown once, stored as a hash, works for its team, and shows its last use", async () => {
  const [investor, supplier] = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
  const [asking, answering] = [
    await createKey(server, investor, "write", "ERP"),
    await createKey(server, supplier, "write"),
  ];
  expect((await investor.get("/api/keys")).body.keys).toMatchObject([
    { ending: asking.key.slice(-4), lastUsedAt: null },
  ]);

  const report = await sealReport(asking, answering);
  expect(await linkIds(investor)).toEqual([report.link.id]);
  expect((await supplier.get(`/api/reports/${report.id}/receipt`)).status).toBe(200);
  expect((await answering.post("/api/upload", fileForm())).status).toBe(200);
  expect((await investor.get("/api/team/activity")).body.activity).toContainEqual(
    expect.objectContaining({ actor: { kind: "key", name: "ERP" } }),
  );
  const { keys } = (await investor.get("/api/keys")).body;
  expect(keys[0].lastUsedAt).not.toBeNull();
  expect(JSON.stringify([keys, await server.sql("select * from api_keys"), server.logs])).not.toContain(
    asking.key.slice(9),
  );

  await server.sql("update users set banned = true where id = $1", [supplier.id]);
  expect((await answering.get("/api/links")).status).toBe(401);
  await investor.post(`/api/keys/${asking.id}/revoke`);
  const withCookie = await investor.call("GET", "/api/links", undefined, { authorization: `Bearer ${asking.key}` });
  expect(withCookie).toMatchObject({ status: 401, body: { code: "invalid-key" } });
});

test("an admin who is made a member loses the keys and invitations that they made", async () => {
  const owner = await createPerson(server, "investor");
  const admin = await addColleague(server, owner, "admin");
  const key = await createKey(server, admin, "read");
  await admin.post("/api/team/invitations", { email: "second-self@example.com", role: "admin" });
  await owner.post(`/api/team/members/${admin.id}/role`, { role: "member" });
  expect([(await key.get("/api/links")).status, (await owner.get("/api/team")).body.invitations]).toEqual([401, []]);
});

test("a viewer gets no open link's token, and an impersonating admin no confidential file's key", async () => {
  const [owner, admin] = [await createPerson(server, "investor"), await createPerson(server, "admin")];
  const viewer = await addColleague(server, owner, "viewer");
  const report = await sealReport(owner, await createPerson(server, "supplier"), undefined, {
    visibility: "confidential",
  });
  const open = await createLink(owner);
  expect((await viewer.get("/api/links")).body.links).toMatchObject([
    { id: open.id, token: "", uploadUrl: "" },
    { token: report.link.token },
  ]);

  const browser = visitor(server, undefined, admin.cookie);
  await browser.auth("/admin/impersonate-user", { userId: owner.id });
  const receipts = await Promise.all([owner, browser].map((caller) => caller.get(`/api/reports/${report.id}/receipt`)));
  expect(receipts.map(({ status, body }) => [status, typeof body.fileKey])).toEqual([
    [200, "string"],
    [200, "undefined"],
  ]);
});
