import { strToU8, unzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeXlsx } from "../../src/core/spreadsheet/xlsx.ts";
import { createPerson, fileForm, type Person } from "../support/client.ts";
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

test("deleting a private check deletes its previewed copy too", async () => {
  const { previewId } = (await investor.post("/api/previews", fileForm())).body;
  const { upload } = (await investor.post("/api/upload", { previewId })).body;
  await investor.delete(`/api/reports/${upload.id}`);
  expect((await investor.get(`/api/previews/${previewId}/table`)).status).toBe(404);
});
