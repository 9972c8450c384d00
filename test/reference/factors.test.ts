import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DESNZ } from "../../src/core/emissions/factors/desnz.ts";
import { JRC_EUROPE, JRC_NEIGHBOURS } from "../../src/core/emissions/factors/jrc.ts";
import { forEachRow } from "../../src/core/reading/table.ts";

const FACTORS = join(import.meta.dirname, "../../../shared/frameworks/factors");

/** The rows of a published sheet, by their first cell. */
function rowsOf(file: string, sheet: string | null = null) {
  const rows = new Map<string, string[]>();
  forEachRow(readFileSync(join(FACTORS, file)), sheet, (cells) => void rows.set(cells[0], cells));
  return rows;
}

test.each([
  [0, "desnz-2024-flat.csv", null],
  [1, "desnz-2025-flat.xlsx", "Factors by Category"],
  [2, "desnz-2026-extract.csv", null],
])("every DESNZ factor of edition %i is in %s under its id", (edition, file, sheet) => {
  const rows = rowsOf(file, sheet);
  const published = (id: string) => Number(rows.get(id)?.[9]);
  for (const { id, values, perNetKWh } of Object.values(DESNZ).filter(({ values }) => edition in values)) {
    expect(values[edition], id).toBeCloseTo(published(id), 7);
    // The fourth part of an id is the unit: 7 is net kWh, and 5 is the only kWh that biomass has.
    const inKWh = id.replace(/_\d+_1$/, id.startsWith("2_") ? "_5_1" : "_7_1");
    if (perNetKWh) expect(perNetKWh[edition], inKWh).toBeCloseTo(published(inKWh), 7);
  }
});

test.each([
  ["Table2_EU_IPCC_GHG", JRC_EUROPE],
  ["Table5_Other_IPCC_GHG", JRC_NEIGHBOURS],
])("every JRC factor is one of the last three years of %s", (sheet, factors) => {
  const rows = rowsOf("jrc-electricity-2024.xlsx", sheet);
  for (const [country, values] of Object.entries(factors)) {
    const published = rows.get(country === "GR" ? "EL" : country)?.slice(-3) ?? [];
    expect(values, country).toEqual(published.map((text) => expect.closeTo(Number(text), 5)));
  }
});
