import { strToU8, unzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeXlsx } from "../../src/core/spreadsheet/xlsx.ts";
import { createPerson, fileForm, type Person, sealReport } from "../support/client.ts";
import { inDays } from "../support/links.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let investor: Person;
let supplier: Person;

beforeAll(async () => {
  server = await startServer();
  [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
});
afterAll(() => server.stop());

/** Builds a workbook that shows one text in every cell. The text is stored only once, so the file stays small. */
async function workbookRepeating(text: string, rows: number, columns: number) {
  const parts = unzipSync(await writeXlsx([{ name: "Notes", columns: [], rows: [] }]).bytes());
  const row = `<row>${'<c t="s"><v>0</v></c>'.repeat(columns)}</row>`;
  const relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings";
  const relations = Buffer.from(parts["xl/_rels/workbook.xml.rels"])
    .toString()
    .replace("</", `<Relationship Id="rId9" Type="${relation}" Target="sharedStrings.xml"/></`);
  return zipSync({
    ...parts,
    "xl/_rels/workbook.xml.rels": strToU8(relations),
    "xl/sharedStrings.xml": strToU8(`<sst><si><t>${text}</t></si></sst>`),
    "xl/worksheets/sheet1.xml": strToU8(`<worksheet><sheetData>${row.repeat(rows)}</sheetData></worksheet>`),
  });
}

test("a small workbook cannot make a huge page, and a smaller page has its cells whole", async () => {
  const text = "A long remark. ".repeat(2000).trim();
  const { previewId } = (await supplier.post("/api/previews", fileForm(await workbookRepeating(text, 40, 20)))).body;
  const { rows } = (await supplier.get(`/api/previews/${previewId}/table`)).body.table;
  expect(JSON.stringify(rows).length).toBeLessThan(2_100_000);
  expect([rows.length, rows[39].length, rows[39][19].at(-1)]).toEqual([40, 20, "…"]);
  expect((await supplier.get(`/api/previews/${previewId}/table?limit=1`)).body.table.rows[0][0]).toBe(text);
});

test("a list asked for more than a page holds gives its largest page", async () => {
  const busy = await createPerson(server, "investor");
  await busy.post("/api/links/bulk", { text: Array.from({ length: 201 }, (_, n) => `Firm ${n}`).join("\n") });
  const { links, nextCursor } = (await busy.get("/api/links?limit=1000")).body;
  expect(links).toHaveLength(200);
  expect((await busy.get(`/api/links?limit=1000&cursor=${nextCursor}`)).body.links).toHaveLength(1);
});

test("null counts as left out, and a due time needs its zone but no seconds", async () => {
  const day = inDays(3);
  const { link } = (await investor.post("/api/links", { visibility: null, dueAt: `${day}T10:00+02:00` })).body;
  expect(link).toMatchObject({ visibility: "public", dueAt: `${day}T08:00:00.000Z` });
  expect((await investor.post("/api/links", { dueAt: `${day}T10:00:00` })).body.error).toContain("zone");
  const { id } = await sealReport(investor, supplier);
  const asked = await investor.post("/api/chat", { message: "Why?", pdfUploadId: null, reportId: id });
  expect(asked.body.code).toBe("not-configured");
});

test("deleting a private check deletes its previewed copy too", async () => {
  const { previewId } = (await investor.post("/api/previews", fileForm())).body;
  const { upload } = (await investor.post("/api/upload", { previewId })).body;
  await investor.delete(`/api/reports/${upload.id}`);
  expect((await investor.get(`/api/previews/${previewId}/table`)).status).toBe(404);
});

test("a download that refreshes the session refreshes its cookie", async () => {
  await server.sql("update sessions set expires_at = now() + interval '1 day' where user_id = $1", [investor.id]);
  const { headers } = await investor.get("/api/portfolio/export");
  expect(headers.get("set-cookie")).toContain("Max-Age=604800");
  expect(headers.get("content-disposition")).toContain("aletheia-portfolio");
});
