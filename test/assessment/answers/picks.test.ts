import { describe, expect, test } from "vitest";
import { answer, figure, picked, warnings } from "./support.ts";

const period = "2025";
const mapped = (csv: string, metric, line: string, unit?: string) =>
  answer(csv, { answers: [{ lines: [line], metric, unit }] });

describe("a number of people", () => {
  const SHEETS = {
    "with no unit": "Item,Unit,2025\nEmployees,,61\nWomen,,15",
    "in persons": "Item,Unit,2025\nEmployees,persons,61\nLasses on the books,persons,15",
  };

  describe.each(Object.entries(SHEETS))("%s", (_name, csv) => {
    test.each([undefined, "count", "%"])("is divided by its whole when it is picked or mapped as %s", (unit) => {
      for (const analysis of [
        picked(csv, "diversity.women", "C3", { unit }),
        mapped(csv, "diversity.women", "3:3", unit),
      ]) {
        expect(figure(analysis, "diversity.women")).toMatchObject({
          value: expect.closeTo(24.59, 2),
          unit: "%",
          calculation: { formula: "15 ÷ 61 = 24.59%" },
        });
        if (unit === "%") expect(warnings(analysis)).toEqual([expect.stringMatching(/15 is a number of people/)]);
      }
    });
  });

  test("gives no share without a whole, and takes one that is typed or given with it", () => {
    const csv = "Item,Unit,2025\nWomen,persons,15";
    const pick = { metric: "diversity.women" as const, period, cell: "C2" };
    expect(figure(answer(csv, { picks: [pick] }), "diversity.women")).toBeUndefined();
    expect(warnings(answer(csv, { picks: [pick] }))).toEqual([
      expect.stringMatching(/Give the figure for employees in 2025/),
    ]);
    expect(figure(answer(csv, { picks: [{ ...pick, whole: 60 }] }), "diversity.women")?.value).toBe(25);
    const entries = [{ metric: "employees.total" as const, period, value: 50 }];
    expect(figure(answer(csv, { picks: [pick], entries }), "diversity.women")?.value).toBe(30);
    expect(warnings(answer(csv, { picks: [{ ...pick, whole: 10 }] }))).toEqual([
      expect.stringMatching(/cannot be a part of 10/),
    ]);
  });

  test("a bare whole number is asked about, and a stated percentage is left alone", () => {
    const csv = "Item,2025\nSprockets,9\nGadgets,15\nWidgets,24%\nEmployees,61";
    for (const analysis of [picked(csv, "diversity.women", "B3"), mapped(csv, "diversity.women", "3:3")]) {
      expect(figure(analysis, "diversity.women")).toBeUndefined();
      expect(warnings(analysis)).toEqual([expect.stringMatching(/a percentage or a number of people/)]);
    }
    expect(figure(picked(csv, "diversity.women", "B4"), "diversity.women")?.value).toBe(24);
    expect(figure(picked(csv, "diversity.women", "B4", { unit: "count" }), "diversity.women")).toBeUndefined();
    expect(figure(mapped(csv, "diversity.women", "4:4"), "diversity.women")?.value).toBe(24);
  });

  test("the share of a count that was read is offered, and is no fact until it is accepted", () => {
    const analysis = answer(SHEETS["with no unit"]);
    expect(figure(analysis, "diversity.women")).toBeUndefined();
    expect(analysis.candidates).toMatchObject([
      { metric: "diversity.women", value: expect.closeTo(24.59, 2), unit: "%", cell: "C3" },
    ]);
  });
});

describe("a unit of another dimension", () => {
  test.each([
    ["a unit column", "Item,Unit,2025\nDiesel,litres,42000", "C2", "2:2"],
    ["a label", "Item,2025\nJuice for the vans (litres),42000", "B2", "2:2"],
    ["the cell", "Item,2025\nJuice for the vans,42000 l", "B2", "2:2"],
    ["a header", "Year,Van juice (litres)\n2025,42000", "B2", "B:B"],
    ["a fuel by weight", "Item,Unit,2025\nCoal,t,42000", "C2", "2:2"],
    ["a sheet in an unknown language", "Kohde;Yksikkö;2025\nPolttoaineen kulutus;l;42000", "C2", "2:2"],
  ])("in %s is never swapped for tCO2e", (_name, csv, cell, line) => {
    for (const unit of [undefined, "tCO2e"])
      for (const analysis of [picked(csv, "ghg.scope1", cell, { unit }), mapped(csv, "ghg.scope1", line, unit)]) {
        expect(figure(analysis, "ghg.scope1")).toBeUndefined();
        expect(warnings(analysis)).toContainEqual(expect.stringMatching(/^unit-mismatch.*can be calculated/));
      }
  });

  test("the unit of a heading may be overruled, with a warning", () => {
    const csv = "Item,2025\nWaste (t),\nGadgets,150\nWidgets,3";
    for (const analysis of [
      picked(csv, "energy.total", "B3", { unit: "MWh" }),
      mapped(csv, "energy.total", "3:3", "MWh"),
    ]) {
      expect(figure(analysis, "energy.total")?.value).toBe(150);
      expect(warnings(analysis)).toEqual([expect.stringMatching(/under a heading in t/)]);
    }
  });

  test("“Mt” is asked about, and “million” stays when only the currency is given", () => {
    expect(figure(picked("Item,Unit,2025\nGadgets,MtCO2e,198", "ghg.scope1", "C2"), "ghg.scope1")?.unit).toBeNull();
    const revenue = picked("Item,2025\nRevenue (million kr),8.4", "finance.revenue", "B2", { unit: "SEK" });
    expect(figure(revenue, "finance.revenue")).toMatchObject({ value: 8_400_000, unit: "SEK" });
  });

  test("an empty unit cell takes nothing from the row above", () => {
    const csv =
      "Mikä,yksikkö,2024,2025\nSähköä,kWh,190500,184300\nNaftaa,l,40100,42000\nVettä meni,,1310,1240\nMyyntiä,,7900,8400";
    expect(figure(picked(csv, "water.withdrawal", "D4"), "water.withdrawal")).toMatchObject({
      value: 1240,
      unit: null,
    });
    expect(warnings(picked(csv, "finance.revenue", "D5", { unit: "EUR" }))).toEqual([]);
  });

  test("each column keeps its own unit", () => {
    const csv = "Thing,Bought (litres),Footprint (kg CO2e)\nVan juice,42000,107000";
    expect(figure(picked(csv, "ghg.scope1", "C2"), "ghg.scope1")?.value).toBe(107);
    expect(figure(picked(csv, "ghg.scope1", "B2", { unit: "tCO2e" }), "ghg.scope1")).toBeUndefined();
  });

  test.each(["Kohde;Yksikkö", "Item;Unit"])("under %s, an unknown unit gives way to the person's", (header) => {
    const csv = `${header};2025\nPolttoaineen kulutus;litraa;42 000,5\nVäkeä töissä;henkeä;61`;
    expect(figure(picked(csv, "activity.diesel", "C2"), "activity.diesel")).toMatchObject({
      value: 42000.5,
      unit: null,
    });
    expect(figure(picked(csv, "activity.diesel", "C2", { unit: "litres" }), "activity.diesel")?.unit).toBe("l");
    expect(figure(mapped(csv, "activity.diesel", "2:2", "litres"), "activity.diesel")?.unit).toBe("l");
    expect(figure(picked(csv, "employees.total", "C3"), "employees.total")).toMatchObject({ value: 61, unit: "count" });
  });
});

describe("any cell", () => {
  test.each([
    ["a number that stands alone", "412", "A1", "energy.electricity", "MWh", 412],
    ["a number that looks like a year", "Vesi,12\nSähkö,2010", "B2", "energy.electricity", "MWh", 2010],
    [
      "a loose row with its unit",
      "muistio\n\nsähköä meni;41200;kWh;suunnilleen",
      "B3",
      "energy.electricity",
      undefined,
      41.2,
    ],
    ["a yes", "Question,Answer\nStaff survey held?,Yes", "B2", "flag.survey", undefined, 1],
  ])("%s", (_name, csv, cell, metric, unit, value) => {
    expect(figure(picked(csv, metric, cell, { unit }), metric)).toMatchObject({ value, origin: "picked" });
  });

  test.each([
    ["a column", "Asia,2024,2025\nVäkeä,58,61", "B2", "C2"],
    ["a row", "Asia,Vuosi,Arvo\nVäkeä,2024,2010\nKupit,2024,7\nVäkeä,2025,61", "C2", "C4"],
    ["a line that was read", "Metric,FY24,FY25\nEmployees,58,61", "B2", "C2"],
  ])("a cell in %s of another year is warned of", (_name, csv, wrong, right) => {
    expect(warnings(picked(csv, "employees.total", wrong))).toEqual([expect.stringMatching(/seems to be for 2024/)]);
    expect(warnings(picked(csv, "employees.total", right))).toEqual([]);
  });

  test("a pick settles the reader's doubts about its own year only, and its line counts as read", () => {
    const csv = "Metric,2024,2025\nTotal waste (t),80,90\nTotal waste (t),60,70\nSkips,1,2";
    const one = picked(csv, "waste.generated", "C2");
    expect(warnings(one)).toEqual([expect.stringMatching(/^conflict: Waste generated for 2024/)]);
    expect(one.lineCounts?.unread).toBe(2);
    const picks = ["B2", "C2"].map((cell, at) => ({
      metric: "waste.generated" as const,
      period: `${2024 + at}`,
      cell,
    }));
    expect(warnings(answer(csv, { picks }))).toEqual([]);
  });
});
