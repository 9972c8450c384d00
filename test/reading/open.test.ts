// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/core/reading/model/limits.ts";
import { readTable } from "../../src/core/reading/read.ts";
import { forEachRow, numberReader, pageOfTable } from "../../src/core/reading/table.ts";
import { rawWorkbook, sheetData } from "./workbook.ts";

const text = (content: string) => Buffer.from(content);
const compound = (stream: string) =>
  Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
const rowsOf = (bytes: Uint8Array) => pageOfTable(bytes, { offset: 0, limit: 20 }).rows;

/** Rewrites the size that the archive's directory declares for its last entry, the sheet. */
function declaring(size: number, workbook: Uint8Array) {
  const bytes = Buffer.from(workbook);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
  return bytes;
}
const padded = () => rawWorkbook({ sheets: { Data: `<sheetData>${"<row/>".repeat(200_000)}</sheetData>` } });

test.each([
  ["empty", /empty/, () => text("")],
  ["empty", /empty/, () => text("\ufeff,,\r\n,,\r\n")],
  ["empty", /empty/, () => rawWorkbook({ sheets: { Data: "<sheetData/>" } })],
  ["pdf", /PDF.*\.xlsx or CSV/, () => text("%PDF-1.7\n1 0 obj")],
  [
    "old-xls",
    /4 MiB.*save it as \.xlsx/,
    () => Buffer.concat([compound("Workbook"), Buffer.alloc(LIMITS.library.bytes)]),
  ],
  ["damaged", /save it again/, () => compound("Workbook")],
  ["protected", /without the password/, () => compound("EncryptedPackage")],
  ["not-a-table", /image/, () => Buffer.from("89504e470d0a1a0a0000", "hex")],
  ["not-a-table", /web page/, () => text("<!DOCTYPE html><p>Sign in</p>")],
  ["not-a-table", /XML/, () => text('<?xml version="1.0"?><invoice/>')],
  ["not-a-table", /OpenDocument/, () => zipSync({ "content.xml": strToU8("<office:text/>") })],
  ["not-a-table", /JSON/, () => text('{"scope1": 12}')],
  ["not-a-table", /Word/, () => zipSync({ "word/document.xml": strToU8("<w/>") })],
  ["not-a-table", /not a table/, () => Uint8Array.from({ length: 999 }, (_, i) => (i * 37) % 256)],
  ["damaged", /save it again/, () => padded().subarray(0, 900)],
  ["damaged", /save it again/, () => declaring(1000, padded())],
  ["too-large", /10 MiB/, () => new Uint8Array(LIMITS.bytes + 1)],
  ["too-large-unpacked", /200 MiB/, () => declaring(LIMITS.unpackedBytes + 1, padded())],
  ["too-many-rows", /1,048,576 rows/, () => text(`a${"\n".repeat(LIMITS.rows)}b`)],
  [
    "too-many-rows",
    /1,048,576 rows/,
    () => rawWorkbook({ sheets: { Data: '<row r="2000000"><c><v>1</v></c></row>' } }),
  ],
  ["too-many-columns", /Row 2 .* 1,000 columns/, () => text(`a,b\n${"1,".repeat(LIMITS.columns)}1`)],
  [
    "too-many-sheets",
    /200 sheets/,
    () => rawWorkbook({ sheets: Object.fromEntries(Array.from({ length: 201 }, (_, i) => [`S${i}`, ""])) }),
  ],
  ["cell-too-long", /Cell B2 .* 32,767/, () => text(`a,b\n1,${"x".repeat(LIMITS.cellLength + 1)}`)],
])("refuses as %s, saying %s", (code, message, bytes) => {
  expect(() => readTable(bytes())).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

describe("CSV", () => {
  test("numbers its rows as a spreadsheet program does", () => {
    const bytes = text('sep=;\nMetric;2024\n\n"Two\nlines";1\r\nScope 1 (t);5');
    expect(rowsOf(bytes)).toEqual([
      ["Metric", "2024"],
      ["", ""],
      ["Two\nlines", "1"],
      ["Scope 1 (t)", "5"],
    ]);
    expect(readTable(bytes).facts[0]?.sources).toEqual([{ sheet: null, cell: "B4", text: "5" }]);
  });

  test("loses no rows to a stray quotation mark", () => {
    expect(rowsOf(text('a,b\n"5 inch,1\nc,"d"'))).toEqual([
      ["a", "b"],
      ['"5 inch', "1"],
      ["c", "d"],
    ]);
  });

  test("opens lines that were each saved as one quoted cell", () => {
    expect(rowsOf(text('"year,value"\n"2024,5"'))).toEqual([
      ["year", "value"],
      ["2024", "5"],
    ]);
  });

  test("streams rows until told to stop, and reads numbers in the file's spelling", () => {
    const bytes = text("Jahr;Strom (kWh)\n2023;1.150\n2024;12,5\n2025;3");
    const toNumber = numberReader(bytes);
    const seen: unknown[] = [];
    forEachRow(bytes, null, (cells, row) => (seen.push([row, toNumber(cells[1]!)]) < 3 ? undefined : false));
    expect(seen).toEqual([
      [0, null],
      [1, 1150],
      [2, 12.5],
    ]);
  });
});

describe("xlsx", () => {
  const formats = ["mmm\\-yy", "#,##0,", "0 &quot;kWh&quot;"].map(
    (code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`,
  );
  const styles = `${formats.join("")}<cellXfs>${[0, 10, 14, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs>`;
  const styled = (style: number, value: number) => `<c s="${style}"><v>${value}</v></c>`;

  test("shows what formats, formulas and rich text mean", () => {
    const cells = [
      styled(1, 0.254),
      styled(2, 45322),
      styled(3, 45322),
      styled(4, 1_250_000),
      styled(5, 12),
      "<c><f>A1*2</f><v>0.30000000000000004</v></c>",
      '<c t="s"><v>0</v></c>',
    ];
    const strings =
      '<si><r><t>R&amp;D 120</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>3</t></r><rPh><t>x</t></rPh></si>';
    const bytes = rawWorkbook({ sheets: { Data: sheetData([cells]) }, styles, strings });
    expect(rowsOf(bytes)).toEqual([["25.4%", "2024-01-31", "2024-01", "1250", "12 kWh", "0.3", "R&D 120³"]]);
  });

  test("counts dates from 1904 where the workbook does", () => {
    const bytes = rawWorkbook({
      sheets: { Data: sheetData([[styled(2, 43860)]]) },
      styles,
      settings: '<workbookPr date1904="1"/>',
    });
    expect(rowsOf(bytes)).toEqual([["2024-01-31"]]);
  });

  test("reads every sheet, with merged headers and labels", () => {
    const emissions = sheetData([
      ["", "Emissions (tCO2e)", ""],
      ["Year", "Scope 1", "Scope 3"],
      [2024, 1.234, 50],
    ]);
    const people = sheetData([
      ["Site", "Metric", 2024],
      ["Alder", "Employees", 10],
      ["", "New hires", 2],
      ["Birch", "Employees", 30],
      ["", "New hires", 1],
    ]);
    const board = sheetData([
      ["Metric", 2024],
      ["Women on the board", styled(1, 0.4)],
    ]);
    const sheets = {
      Emissions: `${emissions}<mergeCell ref="B1:C1"/>`,
      People: `${people}<mergeCell ref="A2:A3"/><mergeCell ref="A4:A5"/>`,
      Board: board,
    };
    const { facts } = readTable(rawWorkbook({ sheets, styles }));
    expect(facts.map(({ metric, value, lines }) => [metric, value, lines[0]])).toEqual([
      ["ghg.scope1", 1.234, "Emissions!B:B"],
      ["ghg.scope3", 50, "Emissions!C:C"],
      ["employees.total", 40, "People!2:2"],
      ["employees.hires", 3, "People!3:3"],
      ["diversity.women.board", 40, "Board!2:2"],
    ]);
  });

  test("takes years and sites from the names of sheets", () => {
    const sheet = (value: number) =>
      sheetData([
        ["Metric", "Value"],
        ["Scope 1 (tCO2e)", value],
      ]);
    const valuesOf = (sheets: Record<string, string>) =>
      readTable(rawWorkbook({ sheets })).facts.map(({ period, value }) => [period, value]);
    expect(valuesOf({ FY2023: sheet(5), FY2024: sheet(7) })).toEqual([
      ["2023", 5],
      ["2024", 7],
    ]);
    expect(
      valuesOf({ Cover: sheetData([["Reporting year", 2024]]), "Plant A": sheet(5), "Plant B": sheet(7) }),
    ).toEqual([["2024", 12]]);
  });

  test("checks a summary against the ledger behind it, and passes over a sheet of factors", () => {
    const months = Array.from({ length: 12 }, (_, i) => [`2024-${String(i + 1).padStart(2, "0")}`, 10]);
    const sheets = {
      Summary: sheetData([
        ["Metric", 2024],
        ["Electricity (kWh)", 150],
      ]),
      Meters: sheetData([["Month", "Electricity (kWh)"], ...months]),
      Factors: sheetData([
        ["Fuel", "Emission factor"],
        ["Electricity", 0.2],
      ]),
    };
    const { facts, findings } = readTable(rawWorkbook({ sheets }));
    expect(facts).toMatchObject([{ value: 0.15, basis: "stated" }]);
    expect(findings).toMatchObject([{ code: "total-mismatch", cells: ["Summary!B2", "Meters!B2:B13"] }]);
  });
});
