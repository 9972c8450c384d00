import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assess } from "../../src/core/assessment/assess.ts";
import { chartForMetrics } from "../../src/core/assessment/figures/charts.ts";
import { diffFacts } from "../../src/core/assessment/figures/diff.ts";
import { isFlag, METRIC_IDS, type MetricId } from "../../src/core/metrics/catalogue.ts";
import { formatChange, formatNumber, formatQuantity, formatShare } from "../../src/core/metrics/format.ts";
import { fact, reading, year } from "../support/readings.ts";

const scopes = { "ghg.scope1": 100, "ghg.scope2.location": 80, "ghg.scope2.market": 20, "ghg.scope3": 900 };

describe("score and coverage", () => {
  test("follows the published formula", () => {
    const before = {
      "ghg.scope1": 100,
      "energy.total": 100,
      "water.withdrawal": 100,
      "waste.generated": 100,
      "ghg.scope3": 100,
    };
    const after = {
      "ghg.scope1": 90,
      "energy.total": 90,
      "water.withdrawal": 90,
      "waste.generated": 100,
      "ghg.scope3": 200,
    };
    const facts = [...year(before, 2023), ...year({ ...after, "waste.hazardous": -1 })];
    const mentions = ["305-4", "305-7"].map((disclosure) => ({ disclosure, cells: ["A9"] }));
    const { esgScore, score } = assess(reading(facts, { mentions })).autoAnalysis;
    expect(score.parts.map(({ points }) => points)).toEqual([19, 22, 14]);
    expect([esgScore, score.version]).toEqual([55, "2"]);
  });

  test("nothing scores nothing, and one figure earns nothing for consistency", () => {
    expect(assess(reading([])).autoAnalysis.esgScore).toBe(0);
    expect(assess(reading(year({ "ghg.scope1": 5 }))).autoAnalysis.esgScore).toBe(4);
  });

  test("a mention covers its standard with no fact, and headcount covers none", () => {
    const mentions = [{ disclosure: "302-3", cells: ["A4"] }];
    const { griCompliance } = assess(reading(year({ "employees.total": 9 }), { mentions })).autoAnalysis.analysis;
    expect(griCompliance).toMatchObject({ score: 13, coveredStandards: ["GRI 302"] });
    expect(griCompliance.standards[0]?.disclosures[2]).toMatchObject({
      covered: true,
      cells: ["A4"],
      successor: { code: "103-4", edition: 2025 },
    });
  });

  test("a disclosure that is answered in words is shown, but covers no standard", () => {
    const { autoAnalysis } = assess(reading([], { mentions: [{ disclosure: "403-1", cells: ["B4"] }] }));
    const { standards, coveredStandards } = autoAnalysis.analysis.griCompliance;
    expect([autoAnalysis.esgScore, coveredStandards]).toEqual([0, []]);
    expect(standards[5]?.disclosures[0]).toMatchObject({ code: "403-1", covered: true });
  });

  test("ten years of one line do not earn the points of ten checked figures", () => {
    const facts = Array.from({ length: 10 }, (_, i) => fact("ghg.scope1", 2015 + i, 100));
    expect(assess(reading(facts)).autoAnalysis.score.parts[1]?.points).toBe(6);
  });

  test("a reading that left most lines unread says so, and does not look clean", () => {
    const values = { "ghg.scope1": 9, "energy.total": 90, "water.withdrawal": 9, "air.pm": 9, "waste.generated": 9 };
    const facts = [...year(values, 2023), ...year(values)];
    const [most, few] = [40, 2].map((unread) => assess(reading(facts, { lineCounts: { total: unread + 5, unread } })));
    expect(most.findings).toMatchObject([{ code: "little-read", severity: "note" }]);
    expect(most.autoAnalysis.summary).toContain("40 of 45 lines with figures were left unread.");
    expect(most.autoAnalysis.analysis.merits.join()).not.toContain("none fails a check");
    expect(few.findings).toEqual([]);
    expect(few.autoAnalysis.summary).toContain("2 of 7 lines");
    expect([most, few].map(({ autoAnalysis }) => autoAnalysis.score.parts[1]?.points)).toEqual([15, 30]);
  });

  test("a unit slip earns no praise", () => {
    const { autoAnalysis } = assess(reading([fact("ghg.scope1", 2023, 400_000), fact("ghg.scope1", 2024, 400)]));
    expect(autoAnalysis.score.parts[2]?.points).toBe(0);
    expect([autoAnalysis.summary, ...autoAnalysis.analysis.merits].join()).not.toContain("fell");
  });
});

test("the advice names the move that matters, and does not let an intensity hide growth", () => {
  const before = year(
    { "ghg.scope1": 100, "ghg.scope3": 9000, "ghg.intensity.product": 2, "employees.total": 50 },
    2023,
  );
  const after = year({ "ghg.scope1": 140, "ghg.scope3": 9900, "ghg.intensity.product": 1.5, "employees.total": 45 });
  const { summary, analysis } = assess(reading([...before, ...after])).autoAnalysis;
  expect(summary).toContain("The number of employees fell 10%");
  expect(analysis.merits[0]).toMatch(/^Emissions per tonne of product fell 25%.*though absolute figures rose\.$/);
  expect(analysis.improvements).toContain("Scope 3 emissions rose 10%, from 9,000 in 2023 to 9,900 tCO₂e in 2024.");
  expect(analysis.recommendations.join()).toContain("Report Scope 2 (305-2)");
});

test("the advice asks for the method of Scope 2 only if its newest figure has none", () => {
  const advice = (facts) => assess(reading(facts)).autoAnalysis.analysis.improvements.join(" ");
  const unstated = fact("ghg.scope2", 2023, 80);
  expect(advice([fact("ghg.scope2.market", 2022, 80), unstated])).toContain("without saying whether");
  expect(advice([unstated, fact("ghg.scope2.market", 2024, 80)])).not.toContain("without saying whether");
});

describe("charts", () => {
  const three: MetricId[] = ["ghg.scope1", "ghg.scope2.market", "ghg.scope3"];

  test("scopes stack, unless they have no unit or hold both Scope 2 methods", () => {
    expect(chartForMetrics(year(scopes), three)?.stacked).toBe(true);
    expect(chartForMetrics(year(scopes), [...three, "ghg.scope2.location"])?.stacked).toBe(false);
    const unitless = chartForMetrics(year(scopes, 2024, { unit: null }), three, { type: "doughnut" });
    expect(unitless).toMatchObject({ type: "bar", stacked: false, unit: null });
    expect(unitless?.data.datasets.map(({ data }) => data)).toEqual([[100], [20], [900]]);
  });

  test("one axis has one unit, and a missing year is a gap", () => {
    const facts = [...year({ "ghg.scope1": 1, "energy.total": 2, "ghg.scope3": 3 }), fact("ghg.scope1", 2023, 4)];
    expect(chartForMetrics(facts, ["ghg.scope1", "energy.total", "ghg.scope3"])?.data).toMatchObject({
      labels: ["2023", "2024"],
      datasets: [{ data: [4, 1] }, { data: [null, 3] }],
    });
    expect(chartForMetrics(facts, ["waste.generated"])).toBeNull();
  });

  test("a stacked bar that lacks a scope says so", () => {
    const insight = (facts) => assess(reading(facts)).autoAnalysis.charts[0].insight;
    expect(insight([...year({ "ghg.scope1": 100, "ghg.scope3": 900 }, 2023), ...year(scopes)])).toContain(
      "There is no figure for Scope 2 emissions, market-based in 2023.",
    );
    expect(insight([...year(scopes, 2023), ...year(scopes)])).not.toContain("no figure");
  });

  test("one axis has one currency", () => {
    const facts = [fact("finance.revenue", 2023, 900, { unit: "SEK" }), fact("finance.revenue", 2024, 80)];
    expect(chartForMetrics(facts, ["finance.revenue"])).toMatchObject({ unit: "EUR", data: { labels: ["2024"] } });
    expect(diffFacts([facts[0]], [fact("finance.revenue", 2023, 80)])).toMatchObject([
      { kind: "changed", change: null },
    ]);
  });
});

test("a diff lists what changed, came and went", () => {
  const before = year({ "ghg.scope1": 100, "ghg.scope3": 5, "energy.total": 7, "water.withdrawal": 3 });
  const after = [
    ...year({ "ghg.scope1": 110, "energy.total": 7, "waste.generated": 1 }),
    fact("water.withdrawal", 2024, 3, { unit: null }),
  ];
  expect(diffFacts(before, after).map(({ kind, metric, change }) => [kind, metric, change])).toEqual([
    ["changed", "ghg.scope1", expect.closeTo(0.1)],
    ["removed", "ghg.scope3", null],
    ["changed", "water.withdrawal", null],
    ["added", "waste.generated", null],
  ]);
});

test("numbers are written for people", () => {
  expect([1_890_000.4, 12.345, 0.004123, -0].map(formatNumber)).toEqual(["1,890,000", "12.35", "0.00412", "0"]);
  expect(["%", "m3", "count", null].map((unit) => formatQuantity({ value: 4, unit }))).toEqual([
    "4%",
    "4 m³",
    "4",
    "4 (no unit)",
  ]);
  expect([0.9999, 1, 0.042].map(formatShare)).toEqual([">99.9%", "100%", "4.2%"]);
  expect([-0.12, -0.99999, -1, 0.00031].map(formatChange)).toEqual(["−12%", "−99.9%", "−100%", "+0.03%"]);
});

test("any facts give a score from 0 to 100 and whole sentences", async () => {
  const anyFact = fc
    .tuple(
      fc.constantFrom(...METRIC_IDS),
      fc.integer({ min: 2022, max: 2024 }),
      fc.oneof(
        fc.constantFrom(0, 1, -3),
        fc.integer({ min: 0, max: 1e9 }).map((n) => n / 100),
      ),
      fc.constantFrom({}, {}, {}, { unit: null }, { months: 7 }),
    )
    .map((args) => fact(...args));
  const anyFacts = fc.uniqueArray(anyFact, { selector: (it) => it.metric + it.period, maxLength: 80, size: "max" });
  await fc.assert(
    fc.property(anyFacts, (facts) => {
      const analysis = assess(reading(facts));
      const { esgScore, charts } = analysis.autoAnalysis;
      expect(esgScore >= 0 && esgScore <= 100 && Number.isInteger(esgScore)).toBe(true);
      expect(charts.length > 0).toBe(facts.some(({ metric }) => !isFlag(metric)));
      expect(new Set(analysis.findings.map(({ id }) => id)).size).toBe(analysis.findings.length);
      expect(JSON.stringify(analysis)).not.toMatch(/NaN|undefined|Infinity|∞/);
      expect(assess(reading(facts.toReversed())).autoAnalysis.esgScore).toBe(esgScore);
    }),
    { seed: 3, numRuns: 200 },
  );
}, 60_000);
