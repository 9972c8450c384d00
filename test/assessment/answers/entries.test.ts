import { describe, expect, test } from "vitest";
import { checklistOf } from "../../../src/core/answers/checklist.ts";
import { entriesFile, isEntriesFile } from "../../../src/core/answers/entries-file.ts";
import { severityOf } from "../../../src/core/assessment/findings.ts";
import { isFlag, isMoney, METRIC_IDS, METRICS } from "../../../src/core/metrics/catalogue.ts";
import { meaningOf } from "../../../src/core/metrics/meanings/meanings.ts";
import { unitChoices } from "../../../src/core/metrics/unit-choices.ts";
import { type Confirmations, confirmationsSchema } from "../../../src/core/reading/model/confirmations.ts";
import { answer, encode, figure, warnings } from "./support.ts";

const FILE = "Metric,2025\nTotal waste (t),90\nEmployees,61";
const period = "2025";
const entered = (metric, value, unit?, more = {}) =>
  answer(FILE, { entries: [{ metric, period, value, unit, ...more }] });

describe("entries", () => {
  test("an entry wins over what was read and over a pick, and keeps its note", () => {
    const analysis = answer(FILE, {
      picks: [{ metric: "waste.generated", period, cell: "B2" }],
      entries: [{ metric: "waste.generated", period, value: 4200, unit: "kg", note: "Invoices" }],
    });
    expect(figure(analysis, "waste.generated")).toMatchObject({
      value: 4.2,
      unit: "t",
      origin: "entered",
      note: "Invoices",
      sources: [],
      conversion: { from: "kg", factor: 0.001 },
    });
  });

  test("every metric takes its own unit and each one that is offered", () => {
    const entries = METRIC_IDS.flatMap((metric) =>
      [...new Set([...unitChoices(metric), ...(isMoney(metric) ? [] : [METRICS[metric].unit])])].map((unit, at) => ({
        metric,
        period: String(1950 + at),
        value: 1,
        unit,
      })),
    );
    for (const some of [entries.slice(0, 400), entries.slice(400, 800), entries.slice(800)]) {
      const analysis = answer(FILE, { entries: some });
      for (const { metric, period, unit } of some)
        expect(figure(analysis, metric, period)?.unit, `${metric} in ${unit}`).toBe(
          isMoney(metric) ? unit.slice(-3) : METRICS[metric].unit,
        );
    }
  });

  test.each([
    ["energy.electricity", 72, "GJ", 20, "MWh"],
    ["activity.gas.gross", 1000, "therms", 29.3071, "MWh"],
    ["activity.diesel", 100, "US gallons", 378.5412, "l"],
    ["finance.revenue", 2.5, "million NZD", 2_500_000, "NZD"],
    ["safety.rate.recordable", 2, "per 200,000 h", 10, "per million h"],
    ["employees.hires", 4, undefined, 4, "count"],
    ["employees.hires", 4, "people", 4, "count"],
    ["flag.fossil", 0, undefined, 0, "yes/no"],
  ])("%s: %d %s", (metric, value, unit, converted, canonical) => {
    const fact = figure(entered(metric, value, unit), metric);
    expect(fact?.unit).toBe(canonical);
    expect(fact?.value).toBeCloseTo(converted, 3);
  });

  test.each([
    ["ghg.scope1", "litres", /Scope 1 emissions cannot be given in “litres”. Use tCO2e, kg CO2e/],
    ["waste.generated", "tCO2e", /cannot be given in “tCO2e”/],
    ["energy.total", "kWh per month", /cannot be given in/],
    ["energy.total", "kWh monthly", /cannot be given in/],
    ["ghg.scope1", "MtCO2e", /cannot be given in/],
    ["energy.total", "kW", /cannot be given in/],
    ["water.withdrawal", "buckets", /cannot be given in “buckets”/],
    ["water.withdrawal", undefined, /needs a unit/],
    ["finance.revenue", "kr", /a currency's code/],
    ["employees.total", "%", /cannot be given in/],
  ])("%s in %s is refused", (metric, unit, message) => {
    expect(() => entered(metric, 5, unit)).toThrow(
      expect.objectContaining({ code: "invalid-answer", message: expect.stringMatching(message) }),
    );
  });

  test("a yes-or-no answer is 1 or 0, and a change of answer is no jump", () => {
    const flag = (value: number, period: string) => ({ metric: "flag.fossil" as const, period, value });
    expect(confirmationsSchema.safeParse({ entries: [flag(2, period)] }).error?.message).toMatch(/1 for yes/);
    const analysis = answer(FILE, { entries: [flag(1, "2024"), flag(0, period)] });
    expect(analysis.findings).toEqual([]);
    expect(analysis.autoAnalysis).toEqual(answer(FILE).autoAnalysis);
  });

  test("a typed figure is checked like any other, and its finding is found without a cell", () => {
    const analysis = entered("waste.hazardous", 900, "t");
    expect(warnings(analysis)).toEqual([expect.stringMatching(/^part-exceeds-whole/)]);
    expect(severityOf({ metric: "waste.hazardous", period, sources: [] }, analysis.findings)).toBe("warning");
  });
});

describe("the checklist", () => {
  const unavailable: Confirmations["unavailable"] = [{ metric: "ghg.scope3", period, reason: "Not measured yet" }];
  const statuses = (csv: string, metrics, year: string | null, confirmations: Confirmations = { unavailable }) =>
    checklistOf(answer(csv, confirmations), confirmations, metrics, year).map(({ status }) => status);

  test("has a state for each metric in the year that was asked for", () => {
    const metrics = ["waste.generated", "ghg.scope3", "ghg.scope1"];
    expect(statuses(FILE, metrics, period)).toEqual(["answered", "unavailable", "missing"]);
    expect(statuses(FILE, metrics, null)).toEqual(["answered", "unavailable", "missing"]);
    expect(statuses(FILE, metrics, "2024")).toEqual(["missing", "missing", "missing"]);
  });

  test("with no year asked for, a year that has not begun is passed over", () => {
    const facts = ["2025", "2028"].map((period) => ({ metric: "ghg.scope1" as const, period, unit: "tCO2e" }));
    expect(checklistOf({ facts }, {}, ["ghg.scope1"], null, new Date("2026-12-21"))[0]?.period).toBe("2025");
  });

  test("a figure with no unit is no answer, and only a Scope 2 with no method is answered by any", () => {
    const csv = "Metric,2025\nTotal waste,90\nScope 2 market-based (tCO2e),40";
    expect(statuses(csv, ["waste.generated", "ghg.scope2", "ghg.scope2.location"], period)).toEqual([
      "missing",
      "answered",
      "missing",
    ]);
  });

  test("“not available” withdraws a figure that was read, and the report says so", () => {
    const analysis = answer(FILE, { unavailable: [{ metric: "waste.generated", period, reason: "That is one site" }] });
    expect(figure(analysis, "waste.generated")).toBeUndefined();
    expect(warnings(analysis)).toEqual([expect.stringMatching(/the 90 t that was read from the file is left out/)]);
  });

  test("each yes-or-no metric is worded as a question, and no other is", () => {
    for (const metric of METRIC_IDS) expect(meaningOf(metric).meaning.endsWith("?"), metric).toBe(isFlag(metric));
  });
});

describe("the file of an answer that has none", () => {
  const confirmations: Confirmations = {
    entries: [
      { metric: "employees.total", period, value: 61, unit: "count", note: '=HYPERLINK("x"), Scope 1\n2024; 900 t' },
      { metric: "diversity.women", period, value: 15, unit: "count" },
      { metric: "employees.hires.net", period, value: -3 },
      { metric: "ghg.total.market", period, value: 1.25, unit: "thousand tCO2e" },
      { metric: "flag.survey", period, value: 1 },
    ],
    unavailable: [{ metric: "ghg.scope3", period, reason: "+44 says no" }],
  };
  const file = entriesFile(confirmations);

  test("keeps text from becoming a formula", () => {
    const text = new TextDecoder().decode(file);
    expect(text).toContain(`"'=HYPERLINK(""x""), Scope 1\n2024; 900 t"`);
    expect(text).toContain(`"'+44 says no"`);
    expect([isEntriesFile(file), isEntriesFile(encode(FILE))]).toEqual([true, false]);
  });

  test("gives the entries and nothing else, each with its cell, with or without the confirmations", () => {
    const analysis = answer(file, confirmations);
    expect(
      analysis.facts.map(({ metric, value, origin, sources }) => [metric, value, origin, sources[0]?.cell]),
    ).toEqual([
      ["employees.total", 61, "entered", "D2"],
      ["diversity.women", 24.5901639344, "entered", "D3"],
      ["ghg.total.market", 1250, "entered", "D5"],
      ["employees.hires.net", -3, "entered", "D4"],
      ["flag.survey", 1, "entered", "D6"],
    ]);
    expect(analysis).toMatchObject({ findings: [], candidates: [], lineCounts: { total: 0, unread: 0 } });
    expect(answer(file).facts).toEqual(analysis.facts);
  });

  test("with no answers yet, it is a reading with no facts", () => {
    expect(answer(entriesFile({}))).toMatchObject({ facts: [], findings: [] });
  });

  test("a row that was spoiled by hand is refused by its number", () => {
    const spoiled = new TextDecoder().decode(file).replace("employees.hires.net,", "hires,");
    expect(() => answer(spoiled)).toThrow(/Row 4 of this list/);
  });
});
