import { afterAll, beforeAll, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createPerson, fileForm, sealReport, TABLE } from "../support/client.ts";
import { makeOverdue } from "../support/links.ts";
import { misreadByOlderReader, totalOf } from "../support/portfolio.ts";
import { startServer, type TestServer } from "../support/server.ts";

const resend = resendStandIn();
let server: TestServer;
beforeAll(async () => {
  server = await startServer({ settings: resend.settings, outbound: resend.outbound });
});
afterAll(() => server.stop());

const note = "Scope 1 looks <b>low</b>.";
const mailTo = (person, subject: string) => resend.to(person.email).find((mail) => mail.subject.includes(subject));
const patiently = { timeout: 20_000 };

async function sealed() {
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  const { id } = await sealReport(investor, supplier, TABLE, { period: 2024, visibility: "confidential" });
  return { investor, supplier, id, path: `/api/reports/${id}/correction` };
}

test("a correction goes to the report's supplier on the same terms, and only the newest can be corrected", async () => {
  const { investor, supplier, id, path } = await sealed();
  const { link } = (await investor.post(path, { note })).body;
  expect(link).toMatchObject({
    supersedesId: id,
    note,
    period: "2024",
    visibility: "confidential",
    supplierEmail: supplier.email,
  });
  expect((await supplier.get(path)).body).toMatchObject({ link: { token: link.token, mail: null }, request: null });
  await expect.poll(() => mailTo(supplier, "a correction")?.text, patiently).toContain(note);
  expect(mailTo(supplier, "a correction").html).not.toContain("<b>");

  const corrected = fileForm(TABLE.replace("1100", "1150"));
  expect((await (await createPerson(server, "supplier")).post(`/api/upload/${link.token}`, corrected)).status).toBe(
    403,
  );
  const second = (await supplier.post(`/api/upload/${link.token}`, corrected)).body.upload.id;
  expect((await investor.get(path)).body.link).toBeNull();
  expect((await investor.get("/api/links")).body.links.map((each) => each.supersededById)).toEqual([null, second]);
  expect((await investor.post(path, { note })).body.code).toBe("report-superseded");
  expect((await supplier.post(`${path}-request`, { note })).body.code).toBe("report-superseded");
  expect((await investor.post(`/api/reports/${second}/correction`, { note })).status).toBe(200);
  await expect.poll(() => mailTo(investor, "has corrected")?.text, patiently).toContain(`/reports/${second}`);
});

test("a correction can go to another address, with the same metrics, and the filer is not shown that link", async () => {
  const [investor, stranger, right] = await Promise.all(
    (["investor", "supplier", "supplier"] as const).map((role) => createPerson(server, role)),
  );
  const terms = { metrics: ["ghg.scope1"], acceptLate: true };
  const { id, link: first } = await sealReport(investor, stranger, TABLE, { supplierName: "Acme", ...terms });
  const path = `/api/reports/${id}/correction`;
  expect((await investor.post(path, { note, supplierEmail: "nobody" })).body.error).toContain("not an email address");
  await investor.post(`/api/reports/${id}/exclude`, { reason: "Not filed by Acme" });
  const { link } = (await investor.post(path, { note, supplierEmail: right.email.toUpperCase() })).body;
  expect(link).toMatchObject({ ...terms, supplierEmail: right.email, companyId: first.companyId });
  expect((await stranger.get(path)).body).toMatchObject({ link: null, isSentElsewhere: true });
  expect((await stranger.post(`/api/upload/${link.token}`, fileForm())).status).toBe(403);

  const { upload } = (await right.post(`/api/upload/${link.token}`, fileForm(TABLE.replace("1100", "7")))).body;
  expect(await totalOf(investor, 2024)).toMatchObject({ value: 7, suppliers: 1, excluded: 0 });
  expect((await stranger.get(`/api/reports/${upload.id}`)).status).toBe(404);
});

test("where today's reader differs, the report says so, and the supplier confirms it without a new file", async () => {
  const { investor, supplier, id, path } = await sealed();
  const rereading = `/api/reports/${id}/rereading`;
  expect((await investor.get(rereading)).body).toMatchObject({ changes: [], refusal: null });

  await misreadByOlderReader(server, id, 1100, 1.1);
  const changes = [
    { metric: "ghg.scope1", period: "2024", sealed: { value: 1.1 }, today: { value: 1100, cell: "D2" } },
  ];
  expect((await supplier.get(rereading)).body).toMatchObject({ sealedWith: "1", changes });
  expect((await totalOf(investor, 2024)).value).toBe(1.1);

  const { link } = (await investor.post(path, { note })).body;
  const { draft } = (await supplier.post(`/api/upload/${link.token}/draft/start`, { reportId: id })).body;
  const { previewId, confirmations } = draft;
  expect((await supplier.post(`/api/upload/${link.token}`, { previewId, confirmations })).status).toBe(200);
  expect((await totalOf(investor, 2024)).value).toBe(1100);

  // The comparison is kept, so it no longer needs the file.
  await (await server.bucket("SEALED")).delete(`originals/${id}`);
  expect((await investor.get(rereading)).body).toMatchObject({ changes });
});

test("a sealed file that today's reader refuses is named as such, but a lost file is an error", async () => {
  const { investor, id } = await sealed();
  await misreadByOlderReader(server, id, 1100, 1.1);
  const bucket = await server.bucket("SEALED");
  await bucket.delete(`originals/${id}`);
  expect((await investor.get(`/api/reports/${id}/rereading`)).status).toBe(503);
  await bucket.put(`originals/${id}`, " ");
  await server.sql(`set session_replication_role = replica;
    update reports set file_hash = encode(sha256(' '), 'hex'), file_size = 1 where id = '${id}'`);
  expect((await investor.get(`/api/reports/${id}/rereading`)).body).toMatchObject({
    changes: [],
    refusal: expect.any(String),
  });
});

test("of eight at once one link is made; it blocks the next until it is revoked", async () => {
  const { investor, path } = await sealed();
  const answers = await Promise.all(Array.from({ length: 8 }, () => investor.post(path, { note })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(7).fill(409)]);
  const { link } = answers.find(({ status }) => status === 200).body;
  await makeOverdue(server, link);
  expect((await investor.post(path, { note })).body.code).toBe("correction-open");
  await investor.post(`/api/links/${link.token}/revoke`);
  expect((await investor.post(path, { note })).status).toBe(200);
});

test("a supplier's request reaches the dashboard and the inbox, and can be withdrawn, declined or granted", async () => {
  const { investor, supplier, id, path } = await sealed();
  const waiting = async () => (await investor.get("/api/links")).body.correctionRequests;
  const ask = () => supplier.post(`${path}-request`, { note });
  await ask();
  expect(await waiting()).toMatchObject([{ reportId: id, note, period: "2024", supplierName: "Test supplier" }]);
  await expect.poll(() => mailTo(investor, "asks to correct")?.text, patiently).toContain(note);

  await supplier.delete(`${path}-request`);
  expect(await waiting()).toEqual([]);
  expect((await investor.post(`${path}-request/decline`)).body.code).toBe("no-request");

  await ask();
  await investor.post(`${path}-request/decline`, { reply: "The year is closed." });
  expect(await waiting()).toEqual([]);
  expect((await supplier.get(path)).body.request).toMatchObject({ reply: "The year is closed." });
  await expect.poll(() => mailTo(supplier, "declined")?.text, patiently).toContain("The year is closed.");

  expect((await ask()).body.request.declinedAt).toBeNull();
  await investor.post(path, { note });
  expect(await waiting()).toEqual([]);
  expect((await ask()).body.code).toBe("correction-open");
  expect(resend.to(investor.email).filter((mail) => mail.subject.includes("asks to correct"))).toHaveLength(1);
});

test("a request that races the link is never left waiting", async () => {
  const { investor, supplier, path } = await sealed();
  const [asked, made] = await Promise.all([supplier.post(`${path}-request`, { note }), investor.post(path, { note })]);
  expect([200, 409]).toContain(asked.status);
  expect(made.status).toBe(200);
  expect((await investor.get(path)).body.request).toBeNull();
});

test("strangers, empty notes and private checks are refused", async () => {
  const { investor, supplier, path } = await sealed();
  const [rival, other] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  const strangers = await Promise.all([
    rival.get(path),
    rival.post(path, { note }),
    rival.post(`${path}-request/decline`),
    other.post(`${path}-request`, { note }),
    other.delete(`${path}-request`),
    investor.post("/api/reports/not-an-id/correction", { note }),
  ]);
  expect(strangers.map(({ status }) => status)).toEqual(Array(6).fill(404));
  expect((await supplier.post(path, { note })).status).toBe(403);
  expect((await investor.post(path, { note: " " })).status).toBe(400);
  const check = (await investor.post("/api/upload", fileForm())).body.upload.id;
  expect((await investor.post(`/api/reports/${check}/correction`, { note })).body.code).toBe("not-sealed");
});
