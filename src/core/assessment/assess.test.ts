import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { METRIC_IDS, METRICS, type MetricId } from "../metrics/catalogue.ts";
import { formatChange, formatNumber, formatQuantity, formatShare } from "../metrics/format.ts";
import type { Fact, Reading } from "../reading/types.ts";
import { assess } from "./assess.ts";
import { chartForMetrics } from "./figures/charts.ts";
import { diffFacts } from "./figures/diff.ts";

function fact(metric: MetricId, period: number, value: number, more: Partial<Fact> = {}): Fact {
  const row = METRIC_IDS.indexOf(metric) + 2;
  const sources = [{ sheet: null, cell: `${"ABCDEFGHIJ"[period % 10]}${row}`, text: `${value}` }];
  const lines = [`${row}:${row}`];
  return {
    metric,
    period: `${period}`,
    value,
    unit: METRICS[metric].unit,
    sources,
    basis: "stated",
    rounding: 0.5,
    lines,
    ...more,
  };
}

/** One year's figures. */
const year = (values: Partial<Record<MetricId, number>>, period = 2024, more: Partial<Fact> = {}) =>
  Object.entries(values).map(([metric, value]) => fact(metric as MetricId, period, value, more));

const reading = (facts: Fact[], more: Partial<Reading> = {}): Reading =>
  ({ readerVersion: "1", format: "csv", sheets: [], facts, findings: [], lines: [], mentions: [], ...more }) as Reading;

const found = (facts: Fact[]) => assess(reading(facts)).findings.map(({ severity, code }) => `${severity} ${code}`);

const scopes = { "ghg.scope1": 100, "ghg.scope2.location": 80, "ghg.scope2.market": 20, "ghg.scope3": 900 };

describe("checks within a year", () => {
  test.each([
    ["a total by the market method", { ...scopes, "ghg.total": 1020 }, []],
    ["a total by the location method", { ...scopes, "ghg.total": 1080 }, []],
    ["a total within rounding", { ...scopes, "ghg.total": 1022 }, []],
    ["a total of Scope 1 and 2", { ...scopes, "ghg.total": 120 }, []],
    ["a total just past rounding", { ...scopes, "ghg.total": 1023 }, ["note total-mismatch"]],
    ["a total a little off", { ...scopes, "ghg.total": 1040 }, ["warning total-mismatch"]],
    ["a total rounded to zeros", { ...scopes, "ghg.scope3": 20_612_345, "ghg.total": 20_600_000 }, []],
    [
      "zeros that hide a real gap",
      { ...scopes, "ghg.scope3": 21_000_345, "ghg.total": 20_000_000 },
      ["warning total-mismatch"],
    ],
    ["a total far off", { ...scopes, "ghg.total": 700 }, ["error total-mismatch"]],
    ["a total that a missing scope explains", { "ghg.scope1": 100, "ghg.total": 700 }, []],
    ["a total below Scope 1", { "ghg.scope1": 100, "ghg.total": 70 }, ["error total-mismatch"]],
    ["a total by the wrong method", { ...scopes, "ghg.total.market": 1080 }, ["error total-mismatch"]],
    ["a total by its own method", { ...scopes, "ghg.total.location": 1080 }, []],
    [
      "waste counted twice",
      { "waste.generated": 90, "waste.diverted": 70, "waste.disposed": 50 },
      ["error total-mismatch"],
    ],
    ["waste of a third kind", { "waste.generated": 90, "waste.diverted": 30, "waste.disposed": 50 }, []],
    ["an impossible rate", { "safety.rate.losttime": 4200 }, ["error out-of-range"]],
    ["a pay gap in women's favour", { "diversity.pay.gap": -2 }, []],
    ["balanced water", { "water.withdrawal": 100, "water.discharge": 60, "water.consumption": 41 }, []],
    [
      "lost water",
      { "water.withdrawal": 100, "water.discharge": 60, "water.consumption": 10 },
      ["warning total-mismatch"],
    ],
    ["renewables above the total", { "energy.total": 90, "energy.renewable": 140 }, ["error part-exceeds-whole"]],
    ["all energy renewable", { "energy.total": 90, "energy.renewable": 90 }, []],
    ["a death with no injury", { "safety.injuries": 0, "safety.fatalities": 1 }, ["error part-exceeds-whole"]],
    ["a negative quantity", { "waste.generated": -4 }, ["error out-of-range"]],
    ["a share above 100", { "diversity.women": 135 }, ["error out-of-range"]],
    ["seasonal turnover", { "employees.turnover": 135 }, ["warning out-of-range"]],
  ])("%s", (_, values, expected) => expect(found(year(values))).toEqual(expected));

  test("coarse digits widen the allowance", () => {
    expect(found(year({ ...scopes, "ghg.total": 1200 }, 2024, { rounding: 50 }))).toEqual([]);
  });

  test("figures with no unit, or for different months, are never set against each other", () => {
    const values = { ...scopes, "ghg.total": 5, "energy.total": 1, "energy.renewable": 50 };
    expect(found(year(values, 2024, { unit: null }))).toEqual([]);
    expect(found([fact("energy.total", 2024, 50, { months: 6 }), fact("energy.renewable", 2024, 80)])).toEqual([]);
  });
});

describe("jumps", () => {
  const jump = (metric: MetricId, before: number, after: number) =>
    assess(reading([fact(metric, 2023, before), fact(metric, 2024, after)])).findings;

  test.each([
    ["ghg.scope1", 400, 601, "warning", /rose 50%.*explain what changed/],
    ["ghg.scope1", 398, 405_000, "error", /about 1,000 looks like a unit slip/],
    ["ghg.scope1", 405_000, 398, "error", /about 1,000 looks like a unit slip/],
    ["energy.total", 1000, 3650, "warning", /GJ for MWh/],
    ["waste.generated", 1000, 3650, "warning", /explain what changed/],
    ["diversity.women", 0.41, 42, "error", /fraction for a percentage/],
    ["diversity.women.board", 10, 20, "note", /rose 10 points/],
    ["safety.injuries", 2, 5, "note", /from 2 in 2023 to 5 in 2024/],
  ] as const)("%s from %d to %d", (metric, before, after, severity, message) => {
    expect(jump(metric, before, after)).toMatchObject([
      { code: "jump", severity, message: expect.stringMatching(message) },
    ]);
  });

  test("50%, a gap in the years and a part year are no jumps", () => {
    expect(jump("ghg.scope1", 400, 600)).toEqual([]);
    expect(found([fact("ghg.scope1", 2019, 900), fact("ghg.scope1", 2024, 100)])).toEqual([]);
    expect(found([fact("ghg.scope1", 2023, 900), fact("ghg.scope1", 2024, 100, { months: 2 })])).toEqual([]);
  });

  test("the list is bounded", () => {
    const facts = Array.from({ length: 100 }, (_, i) => fact("ghg.scope1", 1925 + i, i % 2 ? 100 : 500));
    const { findings } = assess(reading(facts));
    expect(findings).toHaveLength(41);
    expect(findings.at(-1)?.message).toContain("59 more findings");
  });
});

test("a changed past year is restated, can be explained, and moves nothing else", () => {
  const now = reading([fact("ghg.scope1", 2022, 100), fact("ghg.scope1", 2023, 111), fact("ghg.scope1", 2024, 90)]);
  const earlierFacts = [fact("ghg.scope1", 2022, 100.3), fact("ghg.scope1", 2023, 110), fact("ghg.scope1", 2024, 95)];
  const explanations = [{ finding: "restated:ghg.scope1:2023", text: "New factors." }];
  const analysis = assess(now, { earlierFacts, confirmations: { explanations } });
  expect(analysis.findings).toMatchObject([{ code: "restated", explanation: "New factors.", cells: ["D2"] }]);
  expect(analysis.autoAnalysis).toEqual(assess(now).autoAnalysis);
});

test("the reader's findings keep their ids when another is settled", () => {
  const findings = ["B2", "B3"].map((cell) => ({
    code: "conflict",
    severity: "error",
    message: "?",
    cells: [cell],
  })) as Reading["findings"];
  const ids = (some: Reading["findings"]) => assess(reading([], { findings: some })).findings.map(({ id }) => id);
  expect(ids(findings.slice(1))).toEqual(ids(findings).slice(1));
  expect(new Set(ids([...findings, ...findings])).size).toBe(4);
});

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
    expect([esgScore, score.version]).toEqual([55, "1"]);
  });

  test("nothing scores nothing, and one clean figure scores little", () => {
    expect(assess(reading([])).autoAnalysis.esgScore).toBe(0);
    expect(assess(reading(year({ "ghg.scope1": 5 }))).autoAnalysis.esgScore).toBe(7);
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

test("any facts give a score from 0 to 100 and whole sentences", () => {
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
  fc.assert(
    fc.property(anyFacts, (facts) => {
      const analysis = assess(reading(facts));
      const { esgScore, charts } = analysis.autoAnalysis;
      expect(esgScore >= 0 && esgScore <= 100 && Number.isInteger(esgScore)).toBe(true);
      expect(charts.length > 0).toBe(facts.length > 0);
      expect(new Set(analysis.findings.map(({ id }) => id)).size).toBe(analysis.findings.length);
      expect(JSON.stringify(analysis)).not.toMatch(/NaN|undefined|Infinity|∞/);
      expect(assess(reading(facts.toReversed())).autoAnalysis.esgScore).toBe(esgScore);
    }),
    { seed: 3, numRuns: 200 },
  );
}, 60_000);
