import { describe, expect, test } from "vitest";
import { assess } from "../../src/core/assessment/assess.ts";
import { severityOf } from "../../src/core/assessment/findings.ts";
import { METRIC_IDS, METRICS, type MetricId } from "../../src/core/metrics/catalogue.ts";
import type { Fact, Reading } from "../../src/core/reading/model/types.ts";
import { fact, reading, year } from "../support/readings.ts";

const found = (facts: Fact[], more = {}) =>
  assess(reading(facts, more)).findings.map(({ severity, code }) => `${severity} ${code}`);

const scopes = { "ghg.scope1": 100, "ghg.scope2.location": 80, "ghg.scope2.market": 20, "ghg.scope3": 900 };
const byMarket = { "ghg.scope1": 100, "ghg.scope2.market": 20, "ghg.scope3": 900, "ghg.total.market": 1020 };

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
    ["a total by the wrong method", { ...scopes, "ghg.total.market": 1080 }, ["warning total-mismatch"]],
    ["a second total beside the market-based one", { ...byMarket, "ghg.total": 1500 }, []],
    ["a second total below Scope 1", { ...byMarket, "ghg.total": 70 }, ["warning total-mismatch"]],
    ["a total by its own method", { ...scopes, "ghg.total.location": 1080 }, []],
    [
      "waste counted twice",
      { "waste.generated": 90, "waste.diverted": 70, "waste.disposed": 50 },
      ["warning total-mismatch"],
    ],
    ["waste of a third kind", { "waste.generated": 90, "waste.diverted": 30, "waste.disposed": 50 }, []],
    ["an impossible rate", { "safety.rate.losttime": 4200 }, ["warning out-of-range"]],
    ["a pay gap in women's favour", { "diversity.pay.gap": -2 }, []],
    ["balanced water", { "water.withdrawal": 100, "water.discharge": 60, "water.consumption": 41 }, []],
    [
      "lost water",
      { "water.withdrawal": 100, "water.discharge": 60, "water.consumption": 10 },
      ["warning total-mismatch"],
    ],
    ["renewables above the total", { "energy.total": 90, "energy.renewable": 140 }, ["error part-exceeds-whole"]],
    ["all energy renewable", { "energy.total": 90, "energy.renewable": 90 }, []],
    ["a death with no injury", { "safety.injuries": 0, "safety.fatalities": 1 }, ["warning part-exceeds-whole"]],
    ["a negative quantity", { "waste.generated": -4 }, ["error out-of-range"]],
    ["a share above 100", { "diversity.women": 135 }, ["error out-of-range"]],
    ["a total with biogenic CO2", { ...scopes, "ghg.biogenic": 300, "ghg.total": 1320 }, []],
    ["a few certificates too many", { "energy.total": 900, "energy.renewable": 950 }, ["warning part-exceeds-whole"]],
    ["hazardous waste counted apart", { "waste.generated": 40, "waste.hazardous": 90 }, ["warning part-exceeds-whole"]],
    [
      "general waste as the total",
      { "waste.generated": 90, "waste.hazardous": 20, "waste.nonhazardous": 90 },
      ["warning total-mismatch"],
    ],
    [
      "two kinds above their total",
      { "waste.generated": 90, "waste.hazardous": 50, "waste.nonhazardous": 70 },
      ["error total-mismatch"],
    ],
    ["negative equity", { "finance.equity": -4e6, "finance.assets": 9e6 }, []],
    ["equity above assets", { "finance.equity": 12e6, "finance.assets": 9e6 }, ["error part-exceeds-whole"]],
    ["more water given back than taken", { "water.consumption": -40 }, ["warning out-of-range"]],
    ["more women than seats", { "board.size": 7, "board.women": 8 }, ["error part-exceeds-whole"]],
    [
      "women and men above the headcount",
      { "employees.total": 90, "employees.women": 50, "employees.men": 60 },
      ["warning total-mismatch"],
    ],
    ["some Scope 3 categories", { "ghg.scope3": 900, "ghg.scope3.cat01": 500, "ghg.scope3.cat06": 30 }, []],
    [
      "investments outside the Scope 3 total",
      { "ghg.scope3": 900, "ghg.scope3.cat15": 5e4 },
      ["warning total-mismatch"],
    ],
    ["seasonal turnover", { "employees.turnover": 135 }, ["warning out-of-range"]],
  ])("%s", (_, values, expected) => expect(found(year(values))).toEqual(expected));

  test("a total that stands apart from its scopes is an error only if its label names all three", () => {
    const facts = year({ ...scopes, "ghg.total": 700 }, 2024, { step: 3 });
    const labelled = (label: string) => found(facts, { lines: [{ id: "14:14", label }] });
    expect(labelled("Total emissions")).toEqual(["warning total-mismatch"]);
    expect(labelled("Total (Scopes 1, 2 and 3)")).toEqual(["error total-mismatch"]);
    expect(labelled("Totalt, scope 1-3")).toEqual(["error total-mismatch"]);
  });

  test("figures from different sheets or distant tables never give an error", () => {
    const values = { "energy.total": 90, "energy.electricity": 140 };
    const sheets = [
      fact("energy.total", 2024, 90, { sheet: "Group" }),
      fact("energy.electricity", 2024, 140, { sheet: "Sites" }),
    ];
    expect(found(year(values))).toEqual(["error part-exceeds-whole"]);
    expect(found(year(values, 2024, { step: 60 }))).toEqual(["warning part-exceeds-whole"]);
    expect(found(sheets)).toEqual(["warning part-exceeds-whole"]);
  });

  test("renewable energy that was bought may exceed what was used", () => {
    const lines = [{ id: "3:3", label: "Renewable energy purchased" }];
    expect(found(year({ "energy.total": 90, "energy.renewable": 140 }), { lines })).toEqual([
      "warning part-exceeds-whole",
    ]);
  });

  test("money is never compared across currencies", () => {
    const yen = { unit: "JPY" };
    expect(found([fact("finance.assets", 2024, 9e6), fact("finance.equity", 2024, 9e8, yen)])).toEqual([]);
    expect(found([fact("finance.revenue", 2023, 9e6), fact("finance.revenue", 2024, 9e8, yen)])).toEqual([]);
  });

  test("coarse digits widen the tolerance", () => {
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
    ["ghg.scope3", 398, 405_000, "warning", /unit slip/],
    ["ghg.scope1", 2, 2100, "warning", /unit slip/],
    ["energy.renewable", 221, 30_295, "warning", /explain what changed/],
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

  test("a jump in a detail or in a tiny scope is no warning", () => {
    expect(jump("activity.refrigerant.r32", 40, 400)).toEqual([]);
    const scope = (scope1: number, period: number) => year({ "ghg.scope1": scope1, "ghg.scope3": 9000 }, period);
    expect(found([...scope(40, 2023), ...scope(120, 2024)])).toEqual(["note jump"]);
  });

  test("only the newest jump is a warning, and old ones are left out", () => {
    const facts = Array.from({ length: 10 }, (_, i) => fact("ghg.scope1", 2015 + i, i % 2 ? 100 : 500));
    expect(assess(reading(facts)).findings).toMatchObject([
      { id: "jump:ghg.scope1:2024", severity: "warning" },
      { id: "jump:ghg.scope1:2023", severity: "note", message: expect.stringMatching(/also applies to 2022\.$/) },
    ]);
  });
});

describe("sizes", () => {
  test.each([
    ["a power station of 50 people", { "employees.total": 50, "ghg.scope1": 9e6, "energy.total": 2.4e7 }],
    ["a bank's financed emissions", { "employees.total": 200, "ghg.scope3": 4e8, "energy.total": 900 }],
    ["a landfill", { "employees.total": 30, "ghg.scope1": 90_000, "energy.total": 2000 }],
    ["a plant that contractors run", { "employees.total": 2, "ghg.scope1": 3e6 }],
    ["a small office", { "employees.total": 12, "energy.total": 4, "ghg.scope2": 1 }],
  ])("%s is plausible", (_, values) => expect(found(year(values))).toEqual([]));

  test.each([
    [{ "employees.total": 60, "ghg.scope1": 4.2e8 }, /far too much for a company of 60 employees/],
    [{ "energy.total": 900, "ghg.scope2.location": 210_000 }, /far too much for a company that uses 900 MWh/],
    [{ "energy.total": 5000, "air.nox": 2_020_000 }, /nitrogen oxides is 2,020,000 t/],
    [{ "employees.total": 40_000, "energy.total": 12 }, /far too little/],
    [{ "ghg.scope3": 9e11 }, /more than any company/],
  ])("%o is not", (values, message) => {
    expect(assess(reading(year(values))).findings).toMatchObject([
      { code: "implausible", severity: "warning", message: expect.stringMatching(message) },
    ]);
  });
});

describe("a data book's findings stay few", () => {
  const years = Array.from({ length: 10 }, (_, i) => 2015 + i);

  test("one problem in ten years is one finding, which marks every year and keeps each explanation", () => {
    const facts = years.flatMap((period) => year({ ...scopes, "ghg.total": 700 }, period));
    const explanations = [{ finding: "total-mismatch:ghg.total:2017", text: "Net of offsets." }];
    const { findings } = assess(reading(facts), { confirmations: { explanations } });
    expect(findings).toMatchObject([{ id: "total-mismatch:ghg.total:2024", explanation: "Net of offsets." }]);
    const totals = facts.filter(({ metric }) => metric === "ghg.total");
    expect(totals.map((total) => severityOf(total, findings))).toEqual(years.map(() => "error"));
  });

  test("thirty metrics that all jump in every year give ten findings", () => {
    const metrics = METRIC_IDS.filter((metric) => METRICS[metric].unit !== "%").slice(0, 30);
    const facts = metrics.flatMap((metric) => years.map((period) => fact(metric, period, period % 2 ? 100 : 200)));
    const jumps = assess(reading(facts)).findings.filter(({ code }) => code === "jump");
    expect(jumps).toHaveLength(10);
    expect(jumps.at(-1)).toMatchObject({ id: "jump:more", message: expect.stringContaining("other metrics") });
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
