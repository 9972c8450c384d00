// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { isFlag, METRIC_IDS, METRICS } from "../../src/core/metrics/catalogue.ts";
import { unitChoices } from "../../src/core/metrics/unit-choices.ts";
import { readTable } from "../../src/core/reading/read.ts";
import { pageOfTable } from "../../src/core/reading/table.ts";
import { parseReference } from "../../src/core/spreadsheet/cells.ts";
import { loadExamples, summarise } from "./examples.ts";

const encode = (text: string) => new TextEncoder().encode(text);

describe.each(loadExamples())("$name", ({ csv, expected }) => {
  test("gives its facts and findings, and no others", () => {
    expect(summarise(readTable(encode(csv)))).toEqual(expected);
  });

  test("gives the same from a workbook, and each source names the cell that holds its text", async () => {
    const { rows } = pageOfTable(encode(csv), { offset: 0, limit: 100 });
    const cells = rows.map((row) => row.map((cell) => (/^[1-9]\d*$/.test(cell) ? Number(cell) : cell || null)));
    const reading = readTable(await writeExcelFile(cells).toBuffer());
    // A workbook has no separator to cast doubt on the language's decimal mark.
    if (!csv.includes(";1.234\n")) expect(summarise(reading)).toEqual(expected);
    for (const { cell, text } of reading.facts
      .flatMap(({ sources }) => sources)
      .filter(({ cell }) => !cell.includes(":"))) {
      const { rows: row, columns: column } = parseReference(cell)!;
      expect(rows[row!.first]![column!.first]).toBe(text);
    }
  });
});

describe.each(METRIC_IDS.filter((metric) => !isFlag(metric)))("%s", (metric) => {
  test("takes each unit that is offered for it", () => {
    for (const unit of unitChoices(metric)) {
      const { facts } = readTable(encode("Item,2024\nFoo,40"), { answers: [{ lines: ["2:2"], metric, unit }] });
      // A total by one method, with no other, is the file's total too.
      expect(facts.slice(Number(metric.startsWith("ghg.total."))), unit).toMatchObject([
        { metric, unit: METRICS[metric].unit === "currency" ? unit.slice(-3) : METRICS[metric].unit },
      ]);
      expect(facts[0]!.value === 40, unit).toBe(unit === unitChoices(metric)[0] || unit === facts[0]!.unit);
    }
  });
});
