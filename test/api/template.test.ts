import { afterAll, beforeAll, expect, test } from "vitest";
import { analyzeFile } from "../../src/core/assessment/analyze.ts";
import { isMoney, METRIC_IDS, METRICS } from "../../src/core/metrics/catalogue.ts";
import { pageOfTable } from "../../src/core/reading/table.ts";
import { writeCsv } from "../../src/core/spreadsheet/csv.ts";
import { writeXlsx } from "../../src/core/spreadsheet/xlsx.ts";
import { startServer, type TestServer } from "../support/server.ts";

/** Totals that are consistent with their parts. Every other row gets the value 12. */
const WHOLES = {
  "ghg.total": 36,
  "energy.total": 40,
  "water.withdrawal": 24,
  "waste.generated": 24,
  "employees.total": 100,
};

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

test.each(["csv", "xlsx"])("the %s template reads with no findings, blank or filled in", async (format) => {
  const blank = await (await fetch(`${server.url}/api/template?format=${format}&period=2025`)).bytes();
  expect(analyzeFile(blank)).toMatchObject({ format, facts: [], findings: [], autoAnalysis: { esgScore: 0 } });

  const [header = [], ...lines] = pageOfTable(blank, { offset: 0, limit: 100 }).rows;
  const asked = lines.map(([label]) => METRIC_IDS.find((metric) => METRICS[metric].label === label));
  const rows = lines.map((line, i) => [
    line[0],
    line[1] ?? "",
    line[2] || "SEK",
    ...Array(3).fill(WHOLES[asked[i]] ?? 12),
  ]);
  const sheet = { name: "Figures", columns: header.map((name) => ({ header: name, width: 10 })), rows };
  const filled = analyzeFile(await (format === "csv" ? writeCsv(sheet) : writeXlsx([sheet])).bytes());

  expect(filled.findings).toEqual([]);
  expect(filled.autoAnalysis.analysis.griCompliance.missingStandards).toEqual([]);
  const expected = asked.flatMap((metric) =>
    ["2023", "2024", "2025"].map(
      (year) => `${metric} ${year} ${WHOLES[metric] ?? 12} ${isMoney(metric) ? "SEK" : METRICS[metric].unit}`,
    ),
  );
  expect(filled.facts.map((it) => `${it.metric} ${it.period} ${it.value} ${it.unit}`).sort()).toEqual(expected.sort());
});
