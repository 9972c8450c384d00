import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pageOfTable } from "../../src/core/reading/table.ts";

const SPECTRUM = join(import.meta.dirname, "../../../shared/vectors/csv-spectrum");

test.each(readdirSync(join(SPECTRUM, "csvs")))("csv-spectrum's %s parses exactly", (file) => {
  const [header = [], ...rows] = pageOfTable(readFileSync(join(SPECTRUM, "csvs", file)), {
    offset: 0,
    limit: 100,
  }).rows;
  const records = rows.map((cells) => Object.fromEntries(header.map((name, column) => [name, cells[column]])));
  expect(records).toEqual(JSON.parse(readFileSync(join(SPECTRUM, "json", file.replace(/csv$/, "json")), "utf8")));
});
