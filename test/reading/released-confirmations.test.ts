// Sealed reports keep their confirmations, so each must mean what it meant when it was stored. The figures expected
// here are the ones that release 0.1.0 gives. Add cases, but never change one.
import { expect, test } from "vitest";
import { unitChoices } from "../../src/core/metrics/unit-choices.ts";
import { confirmationsSchema } from "../../src/core/reading/model/confirmations.ts";
import { readTable } from "../../src/core/reading/read.ts";
import { rawWorkbook, sheetData } from "./workbook.ts";

const read = (file: string | Uint8Array, stored: string) =>
  readTable(
    typeof file === "string" ? new TextEncoder().encode(file) : file,
    confirmationsSchema.parse(JSON.parse(stored)),
  );
const figures = (file: string | Uint8Array, stored: string) =>
  read(file, stored)
    .facts.map(({ period, metric, value, unit, months }) =>
      [period, metric, Number(value.toPrecision(8)), unit ?? "(no unit)", months && `in ${months} months`]
        .filter(Boolean)
        .join(" "),
    )
    .sort();

const skips = (value: number) =>
  sheetData([
    ["Item", 2023],
    ["Skips emptied", value],
  ]);
const DATES = "Date,Total waste (t)\n02/03/2023,1\n04/03/2023,2\n02/05/2023,3\n06/05/2023,4";

// biome-ignore format: a table
const CASES: [name: string, file: string | Uint8Array, stored: string, expected: string[]][] = [
  ["a row's metric", "Item,2023\nSkips emptied (kg),4200",
    '{"answers":[{"lines":["2:2"],"metric":"waste.generated"}]}', ["2023 waste.generated 4.2 t"]],
  ["a column's metric and unit", "Year,Boreholes\n2022,7\n2023,9",
    '{"answers":[{"lines":["B:B"],"metric":"water.withdrawal","unit":"megalitres"}]}',
    ["2022 water.withdrawal 7000 m3", "2023 water.withdrawal 9000 m3"]],
  ["a metric in place of the one that was read", "Metric,2023\nWater consumption (m3),640",
    '{"answers":[{"lines":["2:2"],"metric":"water.withdrawal"}]}', ["2023 water.withdrawal 640 m3"]],
  ["a unit in place of the one that was read", "Metric,2023\nTotal waste (t),4200",
    '{"answers":[{"lines":["2:2"],"unit":"kg"}]}', ["2023 waste.generated 4.2 t"]],
  ["the file's year and a typed unit", "Metric,Value\nScope 1 emissions,1300000",
    '{"period":"2022","answers":[{"lines":["2:2"],"unit":"kgCO2e"}]}', ["2022 ghg.scope1 1300 tCO2e"]],
  ["a line's year beside the file's", "Total waste (t),31\nEmployees,18",
    '{"period":"2023","answers":[{"lines":["1:1"],"period":"2021"}]}',
    ["2021 waste.generated 31 t", "2023 employees.total 18 count"]],
  ["a later answer, field by field", "Item,2023\nSkips emptied,4200",
    '{"answers":[{"lines":["2:2"],"metric":"waste.generated","unit":"t"},{"lines":["2:2"],"unit":"kg"}]}',
    ["2023 waste.generated 4.2 t"]],
  ["an ignored row", "Metric,2023\nTotal waste (t),31\nEmployees,18",
    '{"answers":[{"lines":["2:2"],"ignore":true}]}', ["2023 employees.total 18 count"]],
  ["an ignored column", "Metric,2023,2023\nTotal waste (t),31,44",
    '{"answers":[{"lines":["B:B"],"ignore":true}]}', ["2023 waste.generated 44 t"]],
  ["an ignored cell", "Year,Total waste (t),Employees\n2022,29,17\n2023,31,18",
    '{"answers":[{"lines":["B3"],"ignore":true}]}',
    ["2022 employees.total 17 count", "2022 waste.generated 29 t", "2023 employees.total 18 count"]],
  ["a row that is ignored and then taken back", "Metric,2023\nTotal waste (t),31\nEmployees,18",
    '{"answers":[{"lines":["2:2","3:3"],"ignore":true},{"lines":["2:2"],"ignore":false}]}',
    ["2023 waste.generated 31 t"]],
  ["a ledger's rows, named by the first of their kind",
    "Site,Year,Item,Amount,Unit\nAshby,2023,Skips,5,t\nAshby,2023,Pallets,70,t\nCorley,2023,Skips,8,t\nCorley,2023,Pallets,90,t",
    '{"answers":[{"lines":["2:2"],"metric":"waste.generated"}]}', ["2023 waste.generated 13 t"]],
  ["a row of a workbook's sheet", rawWorkbook({ sheets: { Yard: skips(5), "Back yard": skips(8) } }),
    '{"answers":[{"lines":["Back yard!2:2"],"metric":"waste.generated","unit":"t"}]}', ["2023 waste.generated 8 t"]],
  ["a decimal comma", "Metric;2023\nTotal waste (t);1.250", '{"decimal":","}', ["2023 waste.generated 1250 t"]],
  ["a decimal point", "Metric;2023\nTotal waste (t);1.250", '{"decimal":"."}', ["2023 waste.generated 1.25 t"]],
  ["dates with the day first", DATES, '{"dateOrder":"dmy"}', ["2023 waste.generated 10 t in 2 months"]],
  ["dates with the month first", DATES, '{"dateOrder":"mdy"}', ["2023 waste.generated 10 t in 3 months"]],
  ["an explanation, which changes no figure", "Metric,2023\nTotal waste (t),31",
    '{"explanations":[{"finding":"jump:waste.generated:2023","text":"We cleared the yard."}]}',
    ["2023 waste.generated 31 t"]],
];

test.each(CASES)("0.1.0: %s", (_name, file, stored, expected) => {
  expect(figures(file, stored)).toEqual(expected);
});

/** The units that 0.1.0 offered, and what 1 of each is in the metric's own unit. */
// biome-ignore format: a table
const UNITS: Record<string, Record<string, number>> = {
  "ghg.scope1": {
    tCO2e: 1, "kg CO2e": 1e-3, "thousand tCO2e": 1e3, "million tCO2e": 1e6, "short tons CO2e": 0.907185, "lb CO2e": 4.53592e-4,
  },
  "energy.total": {
    MWh: 1, kWh: 1e-3, GWh: 1e3, TWh: 1e6, MJ: 1 / 3600, GJ: 1 / 3.6, TJ: 1e3 / 3.6, PJ: 1e6 / 3.6, MMBtu: 0.293071,
    therms: 0.0293071, toe: 11.63,
  },
  "water.withdrawal": {
    m3: 1, litres: 1e-3, "thousand m3": 1e3, megalitres: 1e3, "million m3": 1e6, "US gallons": 3.78541e-3,
    "million US gallons": 3785.41,
  },
  "waste.generated": { t: 1, kg: 1e-3, "thousand t": 1e3, "million t": 1e6, "short tons": 0.907185, lb: 4.53592e-4 },
  "employees.total": { count: 1, thousands: 1e3 },
  "diversity.women": { "%": 1, "fraction of 1": 100 },
  "training.hours.total": { h: 1, "thousand h": 1e3, "million h": 1e6, minutes: 1 / 60 },
  "diversity.pay.ratio": { ratio: 1, "%": 0.01 },
  "safety.rate.recordable": { "per million h": 1, "per 200,000 h": 5 },
  "ghg.intensity.eur": { "tCO2e/EUR million": 1, "kg CO2e/EUR million": 1e-3 },
  "energy.intensity.employee": { "MWh/employee": 1, "GJ/employee": 1 / 3.6 },
};

test.each(Object.entries(UNITS))("0.1.0: each unit that was offered for %s", (metric, factors) => {
  for (const [unit, factor] of Object.entries(factors)) {
    const { facts } = read("Item,2023\nGadgets,1", JSON.stringify({ answers: [{ lines: ["2:2"], metric, unit }] }));
    expect(facts, unit).toMatchObject([{ metric }]);
    expect((facts[0]?.value ?? 0) / factor, unit).toBeCloseTo(1, 5);
  }
});

// biome-ignore format: a list
const METRICS = [
  "ghg.scope1", "ghg.scope2.location", "ghg.scope2.market", "ghg.scope2", "ghg.scope3", "ghg.total", "energy.total",
  "energy.electricity", "energy.renewable", "water.withdrawal", "water.discharge", "water.consumption",
  "waste.generated", "waste.hazardous", "waste.diverted", "employees.total", "employees.hires", "employees.turnover",
  "safety.fatalities", "safety.injuries", "diversity.women", "diversity.women.board", "training.hours.average",
  "ghg.total.location", "ghg.total.market", "ghg.reduction", "ghg.intensity.employee", "ghg.intensity.product",
  "ghg.intensity.eur", "ghg.intensity.usd", "ghg.intensity.gbp", "energy.intensity.employee",
  "energy.intensity.product", "energy.intensity.eur", "energy.intensity.usd", "energy.intensity.gbp", "air.ods",
  "air.nox", "air.sox", "air.voc", "air.pm", "energy.nonrenewable", "energy.renewable.share",
  "energy.electricity.renewable", "energy.outside", "energy.reduction", "waste.nonhazardous", "waste.disposed",
  "employees.leavers", "employees.leave.parental", "safety.covered", "safety.injuries.losttime",
  "safety.rate.recordable", "safety.rate.losttime", "safety.hours", "safety.illness", "training.hours.total",
  "training.reviews", "diversity.women.management", "diversity.pay.ratio", "diversity.pay.gap",
] as const;

test("0.1.0: each metric can still be named", () => {
  for (const metric of METRICS) {
    const answers = [{ lines: ["2:2"], metric, unit: unitChoices(metric)[0] }];
    const { facts } = read("Item,2023\nGadgets,40", JSON.stringify({ answers }));
    // A total by one method, with no other, was stored as the file's total.
    const stored = metric.startsWith("ghg.total.") ? "ghg.total" : metric;
    expect(facts, metric).toContainEqual(expect.objectContaining({ metric: stored, value: 40 }));
  }
});
