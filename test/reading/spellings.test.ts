// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { UnreadableFile } from "../../src/core/reading/model/unreadable.ts";
import { readTable } from "../../src/core/reading/read.ts";
import { loadExamples } from "./examples.ts";
import { rawWorkbook, sheetData } from "./workbook.ts";

const LINES = [
  ["ghg.scope1", "Scope 1 emissions", "tCO2e"],
  ["energy.total", "Gesamtenergieverbrauch", "MWh"],
  ["water.withdrawal", "Wasserentnahme", "m³"],
  ["waste.hazardous", 'Hazardous waste, "special"\nwaste', "t"],
] as const;
const YEARS = ["2023", "2024"];

const SPELLINGS: Record<string, (whole: string, cents: string) => string> = {
  plain: (whole, cents) => `${whole}.${cents}`,
  comma: (whole, cents) => `${whole},${cents}`,
  english: (whole, cents) => `${group(whole, ",")}.${cents}`,
  german: (whole, cents) => `${group(whole, ".")},${cents}`,
  french: (whole, cents) => `${group(whole, "\u00a0")},${cents}`,
  swiss: (whole, cents) => `${group(whole, "'")}.${cents}`,
  lakh: (whole, cents) => `${Number(whole).toLocaleString("en-IN")}.${cents}`,
  footnoted: (whole, cents) => `${whole}.${cents}*`,
};
const group = (digits: string, mark: string) => digits.replace(/\B(?=(\d{3})+$)/g, mark);

const LAYOUTS: Record<string, (figures: string[][]) => string[][]> = {
  yearsAcross: (figures) => [
    ["Metric", "Unit", ...YEARS],
    ...LINES.map(([, label, unit], i) => [label, unit, ...figures[i]!]),
  ],
  metricsAcross: (figures) => [
    ["Year", ...LINES.map(([, label, unit]) => `${label} (${unit})`)],
    ...YEARS.map((year, y) => [year, ...figures.map((row) => row[y]!)]),
  ],
  long: (figures) => [
    ["Year", "Value", "Unit", "Indicator"],
    ...YEARS.flatMap((year, y) => LINES.map(([, label, unit], i) => [year, figures[i]![y]!, unit, label])),
  ],
};

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const ENCODINGS: Record<string, (text: string) => Uint8Array> = {
  utf8: (text) => Buffer.from(text),
  utf8Marked: (text) => Buffer.from(`\ufeff${text}`),
  utf16: (text) => utf16(`\ufeff${text}`),
  utf16Unmarked: utf16,
  utf16BigEndian: (text) => utf16(`\ufeff${text}`).swap16(),
  windows1252: (text) => Buffer.from(text, "latin1"),
};

const keyOf = (table: object) => fc.constantFrom(...Object.keys(table));
const form = fc.record({
  cents: fc.array(fc.array(fc.integer({ min: 1, max: 99_999_999_999 }), { minLength: 2, maxLength: 2 }), {
    minLength: 4,
    maxLength: 4,
  }),
  spelling: keyOf(SPELLINGS),
  layout: keyOf(LAYOUTS),
  encoding: keyOf(ENCODINGS),
  separator: fc.constantFrom(",", ";", "\t", "|"),
  lineEnds: fc.constantFrom(["\n"], ["\r\n"], ["\r"], ["\n", "\r\n"]),
  letterCase: fc.constantFrom("toString", "toUpperCase", "toLowerCase" as const),
  declaresSeparator: fc.boolean(),
  quotesAll: fc.boolean(),
  hasTitleAndNotes: fc.boolean(),
  hasEmptyRows: fc.boolean(),
  isRagged: fc.boolean(),
  isWorkbook: fc.constantFrom(false, false, false, true),
});

test("a table gives the same facts in every form that it can be saved in", async () => {
  const property = fc.asyncProperty(form, async (f) => {
    const figures = f.cents.map((row) =>
      row.map((cents) => SPELLINGS[f.spelling]!(String(Math.floor(cents / 100)), String(cents % 100).padStart(2, "0"))),
    );
    let rows = LAYOUTS[f.layout]!(figures).map((row) => row.map((cell) => cell[f.letterCase]()));
    if (f.hasEmptyRows) rows = rows.flatMap((row, i) => (i % 2 ? [row, []] : [row]));
    if (f.isRagged) rows = rows.map((row, i) => (i % 3 === 1 ? [...row, "", ""] : row));
    if (f.hasTitleAndNotes)
      rows = [["Quarry Lane Ltd, sustainability data"], [], ...rows, [], ["* Estimated; see note 2"]];
    const quote = (cell: string) =>
      f.quotesAll || /["\n]/.test(cell) || cell.includes(f.separator) ? `"${cell.replaceAll('"', '""')}"` : cell;
    const lines = [
      ...(f.declaresSeparator ? [`sep=${f.separator}`] : []),
      ...rows.map((row) => row.map(quote).join(f.separator)),
    ];
    const text = lines.map((line, i) => line + f.lineEnds[i % f.lineEnds.length]).join("");
    const bytes = f.isWorkbook ? await writeExcelFile(rows).toBuffer() : ENCODINGS[f.encoding]!(text);

    const facts = readTable(bytes).facts.map(({ metric, period, value }) => [metric, period, value]);
    expect(facts).toEqual(
      LINES.flatMap(([metric], i) => YEARS.map((year, y) => [metric, year, f.cents[i]![y]! / 100])),
    );
  });
  await fc.assert(property, { seed: 305, numRuns: 250 });
});

test("one stray byte does not turn UTF-8 into another encoding", () => {
  const bytes = Buffer.concat([Buffer.from("Metric,2024\nWater withdrawal (m³),5\nNote "), Buffer.from([0xe9])]);
  expect(readTable(bytes).facts).toMatchObject([{ value: 5, unit: "m3" }]);
});

describe("no bytes crash the reader", () => {
  const survives = (bytes: Uint8Array) => {
    try {
      const reading = readTable(bytes);
      expect(reading.facts.filter(({ value, rounding }) => !Number.isFinite(value + rounding))).toEqual([]);
    } catch (error) {
      if (!(error instanceof UnreadableFile) || error.code === "reader-fault") throw error;
    }
  };
  const tables = loadExamples().map(({ csv }) => csv);
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 12 });
  const damaged = (bytes: Uint8Array, changes: [number, number][]) => {
    const copy = bytes.slice();
    for (const [at, byte] of changes) copy[at % copy.length] = byte;
    return copy;
  };

  test("random bytes", async () => {
    await fc.assert(fc.property(fc.uint8Array({ maxLength: 400, size: "max" }), survives), { seed: 1, numRuns: 500 });
  });

  test("tables with bytes changed", async () => {
    const property = fc.property(fc.constantFrom(...tables), edits, (csv, changes) =>
      survives(damaged(new TextEncoder().encode(csv), changes)),
    );
    await fc.assert(property, { seed: 2, numRuns: 200 });
  });

  test("real cells in any arrangement", async () => {
    const cell = fc.constantFrom(...new Set(tables.flatMap((csv) => csv.split(/[;,\n]/))));
    const grid = fc.array(
      fc.array(fc.oneof(cell, fc.constantFrom("", "2024", "12", "Total", "Site", "Jan")), { maxLength: 6 }),
      { maxLength: 12 },
    );
    const property = fc.property(grid, (rows) =>
      survives(new TextEncoder().encode(rows.map((row) => row.join("\t")).join("\n"))),
    );
    await fc.assert(property, { seed: 3, numRuns: 400 });
  });

  test("workbooks with bytes changed or cut off, in the archive or in its XML", async () => {
    const xml = `${sheetData([
      ["Metric", 2024],
      ["Scope 1 (t)", '<c r="B2" s="0" t="n"><v>12</v></c>'],
    ])}<mergeCell ref="A1:A2"/>`;
    const property = fc.property(edits, fc.nat(40), (changes, cut) => {
      const whole = rawWorkbook({ sheets: { Data: xml } });
      survives(damaged(whole, changes));
      survives(whole.subarray(0, whole.length - cut * 20));
      survives(
        rawWorkbook({ sheets: { Data: new TextDecoder().decode(damaged(new TextEncoder().encode(xml), changes)) } }),
      );
    });
    await fc.assert(property, { seed: 4, numRuns: 120 });
  });
});
