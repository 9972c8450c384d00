import { strToU8, unzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { writeXlsx } from "../../src/core/spreadsheet/xlsx.ts";
import { createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { openRequest, staff } from "../support/drafts.ts";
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

test("a preview has the request's checklist, and last year's figures for the team that reported them", async () => {
  const [filer, stranger] = await Promise.all([createPerson(server, "supplier"), createPerson(server, "supplier")]);
  await sealReport(investor, filer, TABLE, { supplierName: "Brightwater" });
  const metrics = ["ghg.scope1", "ghg.scope3", "employees.total"];
  const link = await openRequest(investor, { supplierName: "Brightwater", period: "2025", metrics });
  const unavailable = [{ metric: "ghg.scope3", period: "2025", reason: "Not measured yet" }];
  const { body } = await filer.post(link.preview, { confirmations: { ...staff(260, "2025"), unavailable } });
  expect(body.checklist.map(({ status }) => status)).toEqual(["missing", "unavailable", "answered"]);
  expect(body.lastYear).toHaveLength(5);
  expect(body.lastYear).toContainEqual({ metric: "ghg.scope1", period: "2024", value: 1100, unit: "tCO2e" });
  expect((await stranger.post(link.preview, { confirmations: {} })).body).toMatchObject({ facts: [], lastYear: [] });
});

test("a line that was picked last year is offered in next year's file, wherever it now stands", async () => {
  const [filer, stranger] = await Promise.all([createPerson(server, "supplier"), createPerson(server, "supplier")]);
  const picks = [{ metric: "employees.total", period: "2024", cell: "B2" }];
  const lastYear = fileForm("Item,2024\nSouls aboard,61\n", "t.csv", { confirmations: JSON.stringify({ picks }) });
  expect((await filer.post((await openRequest(investor)).upload, lastYear)).status).toBe(200);
  const link = await openRequest(investor, { period: "2025" });
  const offeredTo = async (person: Person) =>
    (await person.post(link.preview, fileForm("Item,2025\nDogs aboard,2\nSouls aboard,64\n"))).body.candidates;
  expect(await offeredTo(filer)).toMatchObject([{ metric: "employees.total", period: "2025", value: 64, cell: "B3" }]);
  expect(await offeredTo(stranger)).toEqual([]);
});

test("a preview names the hidden sheets", async () => {
  const sheet = (name: string) => ({ name, columns: [{ header: "Note", width: 9 }], rows: [[name]] });
  const parts = unzipSync(await writeXlsx([sheet("Figures"), sheet("Salaries")]).bytes());
  const book = Buffer.from(parts["xl/workbook.xml"]).toString().replace('name="Salaries"', '$& state="hidden"');
  const workbook = zipSync({ ...parts, "xl/workbook.xml": strToU8(book) });
  expect((await supplier.post("/api/previews", fileForm(workbook))).body.hiddenSheets).toEqual(["Salaries"]);
});

describe("answers with no file", () => {
  test("are sealed as a CSV, and repeating them gives the same answer", async () => {
    const link = await openRequest(investor);
    const { previewId, facts } = (await supplier.post(link.preview, { confirmations: staff(61) })).body;
    expect(facts).toMatchObject([{ metric: "employees.total", value: 61, origin: "entered" }]);
    const { body } = await supplier.post(link.upload, { confirmations: staff(61) });
    expect((await investor.get(`/api/reports/${body.upload.id}`)).body.report.facts).toEqual(facts);
    expect((await investor.get(`/api/reports/${body.upload.id}/file`)).body).toContain("employees.total");
    expect((await supplier.post(link.upload, { previewId, confirmations: staff(61) })).body).toEqual(body);
    expect((await supplier.post(link.upload, { confirmations: staff(62) })).status).toBe(409);
  });

  test("can be a private check", async () => {
    expect((await investor.post("/api/previews", { confirmations: staff(61) })).body.checklist).toEqual([]);
    expect((await investor.post("/api/upload", { confirmations: staff(61) })).body.upload.fileName).toBe("answers.csv");
  });

  test.each([
    [{}, 400],
    [{ confirmations: { entries: [] } }, 400],
    [{ confirmations: { entries: [{ metric: "ghg.scope1", period: "2024", value: 42000, unit: "litres" }] } }, 422],
  ])("%j is refused, and the link stays open", async (sent, status) => {
    const link = await openRequest(investor);
    expect((await supplier.post(link.upload, sent)).status).toBe(status);
    expect((await supplier.post(link.upload, { confirmations: staff(1) })).status).toBe(200);
  });
});
