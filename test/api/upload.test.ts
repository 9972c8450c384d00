import { createHash } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { computeCid } from "../../src/core/proof/cid.ts";
import { createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { startSlowUpload } from "../support/slow-upload.ts";

const MIB = 1024 * 1024;
let server: TestServer;
let investor: Person;
let supplier: Person;

beforeAll(async () => {
  server = await startServer();
  [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
});
afterAll(() => server.stop());

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const statusOf = async (link) => (await investor.get(`/api/links/${link.token}`)).body.link.status;
const sealedKeys = async () => (await (await server.bucket("SEALED")).list()).objects.map((object) => object.key);

function ledgerOf(size: number) {
  const head = "Site,Metric,Year,Value,Unit,Remark\n";
  const row = (index: number) =>
    `Site ${String(index).padStart(6, "0")},Water withdrawal,2024,2,m3,${"x".repeat(200)}\n`;
  const rows = Math.floor((size - head.length) / row(0).length);
  return { rows, text: (head + Array.from({ length: rows }, (_, index) => row(index)).join("")).padEnd(size, "\n") };
}

describe("sealing", () => {
  test("keeps the exact bytes, and answers with their hash, CID and analysis", async () => {
    const bytes = Buffer.concat([Buffer.from([0xff, 0xfe]), Buffer.from(TABLE.replaceAll("\n", "\r\n"), "utf16le")]);
    const { link, id, answer } = await sealReport(investor, supplier, bytes);
    expect(link.token).toMatch(/^[0-9a-f]{48}$/);
    expect(answer.upload).toMatchObject({
      fileHash: sha256(bytes),
      fileSize: bytes.length,
      ipfsCid: await computeCid(bytes),
    });
    expect(answer.autoAnalysis.esgScore).toBeGreaterThan(0);
    expect(await statusOf(link)).toBe("used");

    const download = await investor.send("GET", `/api/reports/${id}/file`);
    expect(Buffer.from(await download.arrayBuffer())).toEqual(bytes);
    const { report } = (await investor.get(`/api/reports/${id}`)).body;
    expect(report.facts).toContainEqual(expect.objectContaining({ metric: "ghg.scope1", period: "2024", value: 1100 }));
    expect(report).toMatchObject({ ipfs: { status: "not-configured" }, narrative: { status: "not-configured" } });
  });

  test("of 20 simultaneous uploads to one link, exactly one wins and the rest leave nothing", async () => {
    const link = await createLink(investor);
    const before = await sealedKeys();
    const answers = await Promise.all(
      Array.from({ length: 20 }, (_, n) =>
        supplier.post(`/api/upload/${link.token}`, fileForm(`${TABLE}New hires,headcount,1,${n}\n`)),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(409)]);
    const winner = answers.find(({ status }) => status === 200).body.upload.id;
    expect(await server.sql("select id from reports where link_id = $1", [link.id])).toEqual([{ id: winner }]);
    expect((await sealedKeys()).filter((key) => !before.includes(key))).toEqual([`originals/${winner}`]);
  });

  test("the same supplier repeating the same bytes gets the same answer, and nobody else does", async () => {
    const { link, answer } = await sealReport(investor, supplier);
    const again = await supplier.post(`/api/upload/${link.token}`, fileForm(TABLE, "renamed.csv"));
    expect(again.body).toEqual(answer);
    const stranger = await createPerson(server, "supplier");
    expect((await stranger.post(`/api/upload/${link.token}`, fileForm())).status).toBe(409);
  });

  test("takes a file of exactly 10 MiB", async () => {
    const { rows, text } = ledgerOf(10 * MIB);
    const { id, answer } = await sealReport(investor, supplier, text, { visibility: "confidential" });
    expect(answer.upload.fileSize).toBe(10 * MIB);
    const { report } = (await supplier.get(`/api/reports/${id}`)).body;
    expect(report.facts).toMatchObject([{ metric: "water.withdrawal", value: 2 * rows }]);
    const { table } = (await supplier.get(`/api/reports/${id}/table?offset=${rows}&limit=1`)).body;
    expect(table.rows[0][0]).toBe(`Site ${String(rows - 1).padStart(6, "0")}`);
  });

  test("is listed in both teams' activity", async () => {
    const { id } = await sealReport(investor, supplier, TABLE, { period: "2024" });
    const newest = async (person: Person) => (await person.get("/api/team/activity")).body.activity[0];
    const path = `/reports/${id}`;
    expect(await newest(supplier)).toMatchObject({ summary: "submitted a report for 2024 to Test investor", path });
    expect(await newest(investor)).toMatchObject({
      summary: "submitted a report for 2024 on behalf of Test supplier",
      path,
    });
  });

  test("takes a late answer if the link accepts one", async () => {
    const link = await createLink(investor, { acceptLate: true });
    await server.sql("update links set due_at = now() - interval '1 day' where id = $1", [link.id]);
    expect((await supplier.post(`/api/upload/${link.token}`, fileForm())).status).toBe(200);
  });

  test("refuses an upload that was under way when the investor corrected the address", async () => {
    const link = await createLink(investor, { supplierEmail: supplier.email });
    const upload = await startSlowUpload(
      `${server.url}/api/upload/${link.token}`,
      supplier,
      fileForm(ledgerOf(MIB).text),
    );
    await expect.poll(() => server.sql("select from temporary_files where kind = 'arriving'")).toHaveLength(1);
    await investor.post(`/api/links/${link.token}/address`, { supplierEmail: "right@example.com" });
    expect((await upload.finish()).body.code).toBe("wrong-address");
    expect(await statusOf(link)).toBe("pending");
  });

  test("a file's name stays a name", async () => {
    const link = await createLink(investor);
    const { body } = await supplier.post(`/api/upload/${link.token}`, fileForm(TABLE, "../März\u202e; x=<b>.csv"));
    expect(body.upload.fileName).toBe("März; x=<b>.csv");
    const { headers } = await supplier.get(`/api/reports/${body.upload.id}/file`);
    expect(headers.get("content-disposition")).toBe(
      `attachment; filename="M_rz_ x__b_.csv"; filename*=UTF-8''M%C3%A4rz%3B%20x%3D%3Cb%3E.csv`,
    );
  });

  test.each([
    "update reports set file_hash = 'x'",
    "delete from reports",
    "truncate reports cascade",
    "update facts set value = 0",
    "delete from facts",
    "update links set used_at = null",
  ])("Postgres itself refuses: %s", async (statement) => {
    await sealReport(investor, supplier);
    await expect(server.sql(statement)).rejects.toThrow(/is refused: the record is sealed/);
  });
});

describe("a refusal never spends the link", () => {
  test.each([
    ["an empty file", () => fileForm(""), 422, /empty/i],
    ["a PDF", () => fileForm("%PDF-1.7\n1 0 obj", "report.pdf"), 422, /PDF/],
    ["one byte too many", () => fileForm(ledgerOf(10 * MIB + 1).text), 413, /10 MiB/],
    ["no file", () => new FormData(), 400, /"file"/],
    ["broken confirmations", () => fileForm(TABLE, "t.csv", { confirmations: "{" }), 400, /not valid JSON/],
    [
      "an unknown metric",
      () => ({ previewId: "0", confirmations: { answers: [{ lines: ["2:2"], metric: "x" }] } }),
      400,
      /metric/,
    ],
    ["an unknown preview", () => ({ previewId: "0".repeat(64) }), 404, /Choose the file again/],
  ])("%s", async (_name, body, status, sentence) => {
    const link = await createLink(investor);
    const refused = await supplier.post(`/api/upload/${link.token}`, body());
    expect(refused).toMatchObject({ status, body: { success: false, error: expect.stringMatching(sentence) } });
    expect((await supplier.post(`/api/upload/${link.token}`, fileForm())).status).toBe(200);
  });

  test.each([
    ["revoked", "revoked_at"],
    ["expired", "due_at"],
  ])("a link that is %s is gone", async (status, column) => {
    const link = await createLink(investor);
    await server.sql(`update links set ${column} = now() - interval '1 second' where id = $1`, [link.id]);
    for (const path of [`/api/upload/${link.token}`, `/api/upload/${link.token}/preview`]) {
      expect(await supplier.post(path, fileForm())).toMatchObject({ status: 410, body: { code: `link-${status}` } });
    }
    expect(await statusOf(link)).toBe(status);
  });
});

describe("preview", () => {
  const NO_UNIT = "Metric,2024\nScope 1 emissions,1500\n";

  test("spends nothing, follows the confirmations, and seals the very bytes previewed", async () => {
    const link = await createLink(investor);
    const first = (await supplier.post(`/api/upload/${link.token}/preview`, fileForm(NO_UNIT, "März.csv"))).body;
    expect(first.facts).toMatchObject([{ value: 1500, unit: null }]);
    const { previewId } = first;
    expect((await supplier.get(`/api/previews/${previewId}/table`)).body.table.rows[1]).toEqual([
      "Scope 1 emissions",
      "1500",
    ]);

    const confirmations = { answers: [{ lines: first.facts[0].lines, unit: "kgCO2e" }] };
    const second = (await supplier.post(`/api/upload/${link.token}/preview`, { previewId, confirmations })).body;
    expect(second.facts).toMatchObject([{ value: 1.5, unit: "tCO2e" }]);
    expect(await statusOf(link)).toBe("pending");

    const { upload } = (await supplier.post(`/api/upload/${link.token}`, { previewId, confirmations })).body;
    expect(upload).toMatchObject({ fileName: "März.csv", fileHash: sha256(NO_UNIT) });
    const { report } = (await investor.get(`/api/reports/${upload.id}`)).body;
    expect(report).toMatchObject({ facts: second.facts, confirmations });
  });

  test("is its sender's alone, and a changed staged file is never sealed", async () => {
    const link = await createLink(investor);
    const { previewId } = (await supplier.post("/api/previews", fileForm())).body;
    const stranger = await createPerson(server, "supplier");
    expect((await stranger.get(`/api/previews/${previewId}/table`)).status).toBe(404);
    expect((await stranger.post(`/api/upload/${link.token}`, { previewId })).status).toBe(404);

    await (await server.bucket("STAGING")).put(`${supplier.id}/${previewId}`, NO_UNIT);
    expect((await supplier.post(`/api/upload/${link.token}`, { previewId })).body.code).toBe("preview-expired");
    expect(await statusOf(link)).toBe("pending");
  });

  test("raises `restated` against this investor's history only", async () => {
    const [author, otherInvestor] = await Promise.all([
      createPerson(server, "supplier"),
      createPerson(server, "investor"),
    ]);
    await sealReport(investor, author);
    const codesFor = async (asker: Person) => {
      const { token } = await createLink(asker);
      const { body } = await author.post(`/api/upload/${token}/preview`, fileForm(TABLE.replace("1200", "1300")));
      return body.findings.map((finding) => finding.code);
    };
    expect(await codesFor(investor)).toContain("restated");
    expect(await codesFor(otherInvestor)).not.toContain("restated");
  });
});

describe("a private check", () => {
  test("is listed for its owner alone, never pinned, and can be deleted whole", async () => {
    const owner = await createPerson(server, null);
    const ids = [];
    for (const name of ["a.csv", "b.csv", "c.csv"])
      ids.unshift((await owner.post("/api/upload", fileForm(TABLE, name))).body.upload.id);
    const first = (await owner.get("/api/checks?limit=2")).body;
    const second = (await owner.get(`/api/checks?limit=2&cursor=${first.nextCursor}`)).body;
    expect([...first.checks, ...second.checks].map((check) => check.id)).toEqual(ids);
    expect(second.nextCursor).toBeNull();

    const [id] = ids;
    expect(await server.sql("select kind from jobs where subject = $1", [id])).toEqual([{ kind: "narrative" }]);
    expect((await investor.get(`/api/reports/${id}`)).status).toBe(404);
    expect((await investor.delete(`/api/reports/${id}`)).status).toBe(404);
    expect((await owner.delete(`/api/reports/${id}`)).status).toBe(200);
    expect((await owner.get(`/api/reports/${id}`)).status).toBe(404);
    expect(await sealedKeys()).not.toContain(`originals/${id}`);
  });

  test("a sealed report is not one, and stays", async () => {
    const { id } = await sealReport(investor, supplier);
    expect((await supplier.delete(`/api/reports/${id}`)).status).toBe(409);
    expect((await supplier.get(`/api/reports/${id}/file`)).body).toBe(TABLE);
  });
});
