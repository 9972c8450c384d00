import { expect, test } from "vitest";
import { readTable } from "../../src/core/reading/read.ts";
import { summarise } from "./examples.ts";
import { rawWorkbook, sheetData } from "./workbook.ts";

/** Each sheet is given as lines of cells between semicolons. */
function readBook(tables: Record<string, string[]>, states = {}) {
  const cellsOf = (line: string) => line.split(";").map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell));
  const sheets = Object.entries(tables).map(([name, lines]) => [name, sheetData(lines.map(cellsOf))]);
  return readTable(rawWorkbook({ sheets: Object.fromEntries(sheets), states }));
}

const SUMMARY = ["Indicator;Unit;2023", "Scope 1 emissions;tCO2e;5400", "Electricity consumption;MWh;12600"];
const GROUP_FIGURES = ["2023 energy.electricity=12600", "2023 ghg.scope1=5400"];

const SIDE_SHEETS = {
  "GRI index": [
    "GRI content index 2023",
    "Disclosure;Title;Page",
    "305-1;Direct (Scope 1) GHG emissions;41",
    "303-3;Water withdrawal;44",
    "2-7;Employees;52",
  ],
  Contents: ["Data book 2023", "Topic;Tab", "Scope 1 emissions;2", "Total waste;3", "Employees;4"],
  Methodology: [
    "Basis of preparation 2023",
    "Indicator;How it is measured;Share estimated (%)",
    "Scope 1 emissions;Fuel invoices times published factors;4",
    "Water withdrawal;Meter readings at each plant;11",
  ],
  Targets: ["Indicator;Unit;Target;Target year", "Scope 1 emissions;tCO2e;3000;2030", "Water withdrawal;m3;41000;2028"],
  "Emission factors": ["Source;Unit;2023", "Electricity;kg CO2e/kWh;0.21", "Diesel;kg CO2e/l;2.66"],
  "Conduct cases": ["Outcomes of conduct investigations;2023", "Written warnings;14", "Employees dismissed;3"],
  Portugal: ["Portugal;Unit;2023", "Scope 1 emissions;tCO2e;620", "Water withdrawal;m3;7100"],
};

test.each(Object.entries(SIDE_SHEETS))("a sheet of %s gives the group no figure and no conflict", (name, lines) => {
  expect(summarise(readBook({ Summary: SUMMARY, [name]: lines }))).toEqual(GROUP_FIGURES);
  expect(summarise(readBook({ [name]: lines, Summary: SUMMARY }))).toEqual(GROUP_FIGURES);
});

test("all of those sheets together change nothing either", () => {
  expect(summarise(readBook({ ...SIDE_SHEETS, Summary: SUMMARY }))).toEqual(GROUP_FIGURES);
});

test("a hidden helper sheet does not contradict a sheet that is shown", () => {
  const helper = ["Indicator;Unit;2023", "Scope 1 emissions;tCO2e;4980"];
  expect(summarise(readBook({ Calc: helper, Summary: SUMMARY }, { Calc: "hidden" }))).toEqual(GROUP_FIGURES);
});

test("a summary and its detail agree, also when one is rounded in another unit", () => {
  const detail = ["Site;Scope 1 emissions 2023 (tCO2e)", "Ravensworth;3150", "Thirlby;2250", "Total;5400"];
  const rounded = ["Indicator;2023", "Electricity consumption (GWh);13"];
  expect(summarise(readBook({ Highlights: rounded, Summary: SUMMARY, Climate: detail }))).toEqual(GROUP_FIGURES);
});

test("two sheets that give the group different figures are a conflict", () => {
  const other = ["Indicator;Unit;2023", "Scope 1 emissions;tCO2e;6900"];
  const { findings } = readBook({ Environment: SUMMARY, Climate: other });
  expect(findings).toMatchObject([{ code: "conflict", cells: ["Environment!C2", "Climate!C2"] }]);
});

test("each table has its own years and units", () => {
  const reading = readBook({
    Climate: ["ktCO2e;2022;2023", "Scope 1;5.9;5.4"],
    Water: ["Megalitres;2023;2021", "Water withdrawal;48;55"],
  });
  expect(summarise(reading)).toEqual([
    "2021 water.withdrawal=55000",
    "2022 ghg.scope1=5900",
    "2023 ghg.scope1=5400",
    "2023 water.withdrawal=48000",
  ]);
});

test("a fact and a candidate on the last of 60 sheets are found and listed, past the limit on listed lines", () => {
  const stock = (sheet: number) => Array.from({ length: 10 }, (_, i) => `Gasket type ${sheet}x${i};${7 + i * sheet}`);
  const stores = Array.from({ length: 59 }, (_, i) => [`Stores ${i + 1}`, ["Article;2023", ...stock(i + 1)]]);
  const last = ["Indicator;Unit;2023", "Scope 1 emissions;tCO2e;5400", "Water withdrawl;m3;48000"];
  const { facts, candidates, lines, lineCounts } = readBook({ ...Object.fromEntries(stores), Environment: last });
  expect(facts).toMatchObject([{ metric: "ghg.scope1", value: 5400 }]);
  expect(candidates[0]).toMatchObject({ metric: "water.withdrawal", value: 48_000, cell: "Environment!C3" });
  expect(lines).toHaveLength(400);
  expect(lines.map(({ id }) => id)).toEqual(expect.arrayContaining(["Environment!2:2", "Environment!3:3"]));
  expect(lineCounts).toEqual({ total: 592, unread: 591 });
});
