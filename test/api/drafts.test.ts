import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { keysIn, openRequest, pathsOf, staff } from "../support/drafts.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague } from "../support/teams.ts";

let server: TestServer;
let investor: Person;

beforeAll(async () => {
  server = await startServer();
  investor = await createPerson(server, "investor");
});
afterAll(() => server.stop());

const newSupplier = (name = "Sam") => createPerson(server, "supplier", { name });
const figure = (body, metric, period = "2024") =>
  body.facts.find((fact) => fact.metric === metric && fact.period === period)?.value;
const fileKeyOf = async (link) =>
  (await server.sql("select file_key from drafts where link_id = $1", [link.id]))[0]?.file_key;

async function emptyStaging() {
  await (await server.bucket("STAGING")).delete(await keysIn(server, "STAGING"));
}

describe("a draft", () => {
  test("lets a colleague go on after the preview has expired, and is gone once they submit", async () => {
    const supplier = await newSupplier();
    const colleague = await addColleague(server, supplier, "member");
    const link = await openRequest(investor, { supplierEmail: supplier.email });
    expect((await supplier.get(link.draft)).body).toMatchObject({ draft: null, startsFrom: null });
    await supplier.post(link.draft, fileForm(TABLE, "März.csv", { confirmations: JSON.stringify(staff(252)) }));
    const fileKey = await fileKeyOf(link);
    await emptyStaging();

    const { draft } = (await colleague.get(link.draft)).body;
    expect(draft).toMatchObject({ version: 1, savedBy: "Sam", file: { name: "März.csv" }, confirmations: staff(252) });
    const { previewId } = draft;
    expect((await colleague.get(`/api/previews/${previewId}/file`)).body).toBe(TABLE);
    expect((await colleague.get(`/api/previews/${previewId}/table`)).body.table.rows).toHaveLength(6);
    expect((await colleague.get(`/api/previews/${previewId}/search?q=water`)).body.rows).toMatchObject([
      { cell: "A5" },
    ]);
    const next = (await colleague.post(link.draft, { version: 1, previewId, confirmations: staff(253) })).body;
    expect([next.draft.version, figure(next, "employees.total"), figure(next, "ghg.scope1")]).toEqual([2, 253, 1100]);

    const submit = () => colleague.post(link.upload, { previewId, confirmations: staff(253) });
    const sealed = await submit();
    expect(sealed.body.upload.fileName).toBe("März.csv");
    expect(await fileKeyOf(link)).toBeUndefined();
    expect(await keysIn(server, "SEALED", "drafts/")).not.toContain(fileKey);
    expect((await submit()).body).toEqual(sealed.body);
    expect((await supplier.post(link.draft, { version: 2, confirmations: {} })).body.code).toBe("link-used");
  });

  test("is not overwritten by a device that missed a save, but a repeated save is harmless", async () => {
    const supplier = await newSupplier();
    const link = await openRequest(investor);
    const save = (version: number, value: number) =>
      supplier.post(link.draft, { version, confirmations: staff(value) });
    await save(0, 1);
    const raced = await Promise.all([2, 3, 4, 5].map((value) => save(1, value)));
    expect(raced.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
    const { draft } = raced.find(({ status }) => status === 200).body;

    expect((await save(0, 6)).body).toMatchObject({ code: "draft-changed", error: expect.stringMatching(/^Sam has/) });
    expect((await save(1, draft.confirmations.entries[0].value)).body.draft).toEqual(draft);
    expect((await supplier.get(link.draft)).body.draft).toEqual(draft);
  });

  test("stays as it was when a save is refused, and drops the file that it replaces", async () => {
    const supplier = await newSupplier();
    const link = await openRequest(investor);
    const { draft } = (await supplier.post(link.draft, fileForm())).body;
    const before = await keysIn(server, "SEALED", "drafts/");
    expect((await supplier.post(link.draft, fileForm("", "empty.csv", { version: "1" }))).status).toBe(422);
    expect((await supplier.post(link.draft, fileForm(`${TABLE}\n`, "stale.csv"))).status).toBe(409);
    expect((await supplier.get(link.draft)).body.draft).toEqual(draft);
    expect(await keysIn(server, "SEALED", "drafts/")).toEqual(before);

    const replaced = await fileKeyOf(link);
    const emptied = (await supplier.post(link.draft, { version: 1, confirmations: {} })).body;
    expect(emptied.draft).toMatchObject({ file: null, previewId: "no-file" });
    expect(await keysIn(server, "SEALED", "drafts/")).toEqual(before.filter((key) => key !== replaced));
  });

  test("shows the investor a count and no figure, and shows another supplier on the same link nothing", async () => {
    const [supplier, stranger] = await Promise.all([newSupplier(), newSupplier()]);
    const link = await openRequest(investor, { metrics: ["ghg.scope1", "ghg.scope3", "employees.total"] });
    const { previewId } = (
      await supplier.post(link.draft, fileForm(TABLE, "t.csv", { confirmations: JSON.stringify(staff(987654)) }))
    ).body;

    const seen = (await investor.get(`/api/links/${link.token}`)).body;
    expect(seen.link).toMatchObject({ startedAt: expect.any(String) });
    const { links } = (await investor.get("/api/links")).body;
    expect(links.find(({ id }) => id === link.id).answers).toMatchObject({ asked: 3, answered: 2 });
    expect(JSON.stringify([seen, links])).not.toContain("987654");
    expect((await investor.get(link.draft)).status).toBe(403);
    for (const other of [investor, stranger]) {
      expect((await other.get(`/api/previews/${previewId}/file`)).status).toBe(404);
    }
    expect((await stranger.get(link.draft)).body.draft).toBeNull();
    expect((await stranger.post(link.draft, { confirmations: staff(1) })).status).toBe(200);
    expect((await supplier.get(link.draft)).body.draft.confirmations).toEqual(staff(987654));

    await stranger.post(link.upload, { confirmations: staff(1) });
    expect(await server.sql("select from drafts where link_id = $1", [link.id])).toEqual([]);
  });

  test("goes along when the request is handed over, but not when the investor changes the address", async () => {
    const [supplier, colleague, stranger] = await Promise.all([newSupplier(), newSupplier(), newSupplier()]);
    const link = await openRequest(investor, { supplierEmail: supplier.email });
    const { previewId } = (await supplier.post(link.draft, fileForm())).body;
    await supplier.post(`/api/links/${link.token}/hand-over`, { email: colleague.email });
    expect((await colleague.get(link.draft)).body.draft).toMatchObject({ version: 1, previewId });
    const sendTo = ({ email }: Person) => investor.post(`/api/links/${link.token}/address`, { supplierEmail: email });

    await sendTo(stranger);
    expect((await stranger.get(link.draft)).body.draft).toBeNull();
    expect((await colleague.get(`/api/previews/${previewId}/file`)).status).toBe(404);

    await sendTo(colleague);
    const saved = (await colleague.post(link.draft, { version: 1, previewId, confirmations: staff(7) })).body;
    expect(figure(saved, "ghg.scope1")).toBe(1100);
    expect((await colleague.get(link.draft)).body.draft).toMatchObject({ version: 2, confirmations: staff(7) });
  });

  test.each([
    ["is deleted when its link is revoked", "revoked_at = now()", false],
    ["is deleted long after its link expired", "due_at = now() - interval '91 days'", false],
    ["waits for a link that expired lately", "due_at = now() - interval '89 days'", true],
    ["waits for a link that takes late answers", "due_at = now() - interval '91 days', accept_late = true", true],
  ])("%s", async (_name, change, isKept) => {
    const link = await openRequest(investor);
    await (await newSupplier()).post(link.draft, fileForm());
    const fileKey = await fileKeyOf(link);
    await server.sql(`update links set ${change} where id = $1`, [link.id]);
    await server.sql("update temporary_files set expires_at = now() - interval '1 second'");
    await server.runCron();
    expect(await fileKeyOf(link)).toBe(isKept ? fileKey : undefined);
    expect((await keysIn(server, "SEALED", "drafts/")).includes(fileKey)).toBe(isKept);
    expect(await keysIn(server, "STAGING")).toEqual([]);
  });
});

describe("starting from a sealed report", () => {
  test("answers a second investor with the team's earlier file and answers, and nobody else's", async () => {
    const [supplier, stranger, second] = await Promise.all([
      newSupplier(),
      newSupplier(),
      createPerson(server, "investor"),
    ]);
    const first = await openRequest(investor);
    const form = fileForm(TABLE, "ours.csv", { confirmations: JSON.stringify(staff(260)) });
    const { upload } = (await supplier.post(first.upload, form)).body;
    const colleague = await addColleague(server, supplier, "member");
    const link = await openRequest(second, { metrics: ["ghg.scope1", "ghg.scope3", "employees.total"] });

    expect((await stranger.get(`${link.upload}/earlier-reports`)).body.reports).toEqual([]);
    expect((await stranger.post(link.start, { reportId: upload.id })).status).toBe(404);
    expect((await colleague.get(`${link.upload}/earlier-reports`)).body.reports).toMatchObject([
      { id: upload.id, fileName: "ours.csv", hasFile: true, period: "2024", answered: 2 },
    ]);
    const { draft } = (await colleague.post(link.start, { reportId: upload.id })).body;
    expect(draft.confirmations).toEqual(staff(260));
    const again = (
      await colleague.post(link.upload, { previewId: draft.previewId, confirmations: draft.confirmations })
    ).body;
    expect(again.upload).toMatchObject({ fileName: "ours.csv", fileHash: upload.fileHash });
    expect((await investor.get(`/api/reports/${upload.id}/file`)).body).toBe(TABLE);
  });

  async function askForCorrection(reportId: string, supplierEmail?: string) {
    const { link } = (await investor.post(`/api/reports/${reportId}/correction`, { note: "A typo", supplierEmail }))
      .body;
    return pathsOf(link);
  }

  test("a correction for another address mends one figure with no new upload", async () => {
    const [supplier, successor] = await Promise.all([newSupplier(), newSupplier()]);
    const { id } = await sealReport(investor, supplier);
    const link = await askForCorrection(id, successor.email);
    expect((await successor.get(link.draft)).body).toMatchObject({ draft: null, startsFrom: id });
    const { previewId } = (await successor.post(link.start, { reportId: id })).body;
    const { upload } = (await successor.post(link.upload, { previewId, confirmations: staff(215) })).body;
    expect((await investor.get(`/api/reports/${upload.id}/diff`)).body.changes).toMatchObject([
      { metric: "employees.total", before: { value: 251 }, after: { value: 215 } },
    ]);
  });

  test("a correction with no address gives the sealed file only to the team that sealed it", async () => {
    const [supplier, stranger] = await Promise.all([newSupplier(), newSupplier()]);
    const { id } = await sealReport(investor, supplier);
    const link = await askForCorrection(id);
    await server.sql("update links set supplier_email = null where supersedes_id = $1", [id]);
    expect((await stranger.get(link.draft)).body.startsFrom).toBeNull();
    expect((await stranger.post(link.start, { reportId: id })).status).toBe(404);
    expect((await supplier.get(link.draft)).body.startsFrom).toBe(id);

    const handOver = link.upload.replace("/upload/", "/links/");
    expect((await stranger.post(`${handOver}/hand-over`, { email: "anyone@other.example" })).status).toBe(200);
    expect((await stranger.post(link.start, { reportId: id })).status).toBe(404);
  });

  test("in a correction with no file, the written file follows the changed entries", async () => {
    const supplier = await newSupplier();
    const first = (await supplier.post((await openRequest(investor)).upload, { confirmations: staff(610) })).body
      .upload;
    const link = await askForCorrection(first.id);
    const { draft } = (await supplier.post(link.start, { reportId: first.id })).body;
    expect(draft).toMatchObject({ file: null, confirmations: staff(610) });
    const { upload } = (await supplier.post(link.upload, { previewId: draft.previewId, confirmations: staff(61) }))
      .body;
    const csv = (await investor.get(`/api/reports/${upload.id}/file`)).body;
    expect(csv).toContain(",2024,61,");
    expect(csv).not.toContain("610");
  });
});
