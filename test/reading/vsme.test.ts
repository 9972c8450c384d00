// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { expect, test } from "vitest";
import { openGrid } from "../../src/core/reading/formats/open.ts";
import { readKnownForm } from "../../src/core/reading/forms/vsme/vsme.ts";
import { rawWorkbook, sheetData } from "./workbook.ts";

type Value = string | number;
/** A line of a made-up form, by its defined name. A label's name stands for a line whose value has none. */
type Lines = Record<string, Value>;

const calculated = (value: number) => `<c><f>X1</f><v>${value}</v></c>`;
const HEAD: Lines = {
  template_reporting_schemaRef: "https://xbrl.efrag.org/taxonomy/vsme/2026-05-01/vsme-all.xsd",
  template_reporting_template_version: "1.3.0",
  template_reporting_period_startdate: "2024-07-01",
  template_reporting_period_enddate: "2025-06-30",
  template_currency: "SEK",
};

/** Labels are in no language that the reader knows: it has only their names to go by. */
function read(lines: Lines, { table = [] as Value[][], ranges = {} as Record<string, string>, head = HEAD } = {}) {
  const entries = Object.entries({ ...head, ...lines });
  const targets = entries.map(([name], i) => [
    name,
    `'The form'!$${name.startsWith("template_label") ? "A" : "B"}$${i + 1}`,
  ]);
  const names = [...targets, ...Object.entries(ranges)].map(
    ([name, range]) => `<definedName name="${name}">${range}</definedName>`,
  );
  const sheets = { "The form": sheetData(entries.map(([, value], i) => [`Rivi ${i}`, value])), List: sheetData(table) };
  return readKnownForm(openGrid(rawWorkbook({ sheets, settings: `<definedNames>${names.join("")}</definedNames>` })));
}
const valuesOf = (...form: Parameters<typeof read>) =>
  Object.fromEntries(
    read(...form)!.figures.map(({ metric, value, doubt }) => [metric, doubt ? [value, doubt] : value]),
  );

test("a figure has its cell, its unit, and the year in which the period ends", () => {
  const form = read({
    TotalWasteGeneratedMass: 8400,
    TotalWasteGeneratedMass_unit: "kilograms (kg)",
    Turnover: 910_000,
    GrossScope1GreenhouseGasEmissions_BaselineYearMember: 77,
  });
  expect(form).toMatchObject({ name: "VSME digital template 1.3.0", notes: [] });
  expect(form!.figures).toMatchObject([
    {
      metric: "waste.generated",
      period: "2025",
      value: 8.4,
      unit: "t",
      conversion: { from: "kg", factor: 0.001 },
      sources: [{ sheet: "The form", cell: "B6", text: "8400" }],
    },
    { metric: "finance.revenue", value: 910_000, unit: "SEK", basis: "stated" },
  ]);
});

test("a workbook that only has a name such as Turnover is no form", () => {
  expect(read({ Turnover: 5, NumberOfEmployees: 3 }, { head: {} })).toBeNull();
  expect(read({ Turnover: 5 }, { head: { template_reporting_template_version: "1.0" } })).toBeNull();
});

test("a blank form gives no figures, but a typed 0 is one", () => {
  const blank = {
    TotalWasteGeneratedMass: calculated(0),
    EmployeeTurnoverRate: calculated(0),
    TotalWaterConsumption: "-",
    Assets: "",
  };
  expect(read(blank)).toMatchObject({ figures: [], notes: [expect.stringMatching(/no figures/)] });
  expect(valuesOf({ TotalWasteGeneratedMass: calculated(0), GrossScope1GreenhouseGasEmissions: 0 })).toEqual({
    "ghg.scope1": 0,
  });
});

test("cells with no name are found by their labels, wherever they stand", () => {
  const values = valuesOf({
    template_label_6_business_travel: 31,
    template_label_1_purchased_goods_and_services: 9,
    GrossScope3GreenhouseGasEmissions_CurrentlyStatedMember: calculated(40),
    template_label_number_of_employees_who_left_during_the_reporting_period: 6,
    template_label_number_of_employees_at_the_end_of_the_reporting_period: 48,
    EmployeeTurnoverRate: calculated(0.125),
    template_label_number_of_male_board_members: 0,
    template_label_number_of_female_board_members: 3,
    GenderDiversityRatioInGovernanceBody: calculated(0),
  });
  expect(values).toEqual({
    "ghg.scope3": 40,
    "ghg.scope3.cat01": 9,
    "ghg.scope3.cat06": 31,
    "employees.leavers": 6,
    "employees.turnover": 12.5,
    "diversity.women.board": 100,
    "board.women": 3,
    "board.size": 3,
  });
});

test("the counts of managers are not taken for the board's", () => {
  const managers = {
    template_label_number_of_male_employees_at_management_level: 3,
    template_label_number_of_female_employees_at_management_level: 1,
    FemaleToMaleRatioAtManagementLevelForTheReportingPeriod: calculated(0.33),
  };
  expect(valuesOf({ ...managers, GenderDiversityRatioInGovernanceBody: 1.5 })).toEqual({
    "diversity.women.management": 25,
    "diversity.women.board": 60,
  });
});

test("a section that is declared omitted gives nothing, and an omitted part leaves the rest", () => {
  const omitted = "ListOfOmittedDisclosuresDeemedToBeClassifiedOrSensitiveInformation";
  const lines = { TotalEnergyConsumption: 70, GrossScope1GreenhouseGasEmissions: 12, Assets: 5 };
  expect(valuesOf({ ...lines, [omitted]: "B3 – Energy and greenhouse gas emissions" })).toEqual({
    "finance.assets": 5,
  });
  const rest = { "ghg.scope1": 12, "finance.assets": 5 };
  const part = { table: [["B3 - Energia"]], ranges: { template_label_b3_total_energy_consumption: "List!$A$1" } };
  expect(valuesOf({ ...lines, [omitted]: "B3 - Energia" }, part)).toEqual(rest);
  expect(valuesOf({ ...lines, template_checkbox_b3_total_energy_consumption: '<c t="b"><v>1</v></c>' })).toEqual(rest);
});

test("each row of a list has its own unit, and a volume is not added to masses", () => {
  const table = [
    ["metric tonnes (t)", 2, "Nitrogen oxides (NOx/NO2)", 300],
    ["kilograms (kg)", 500, "Benzene", 40],
    ["cubic meters (m³)", 90],
  ];
  const ranges = {
    WasteDirectedToDisposalMass: "List!$B$1:$B$9",
    WasteDirectedToDisposalMass_unit: "List!$A$1:$A$9",
    TypeOfPollutantAxis: "List!$C$1:$C$9",
    AmountOfEmissionToAir: "List!$D$1:$D$9",
  };
  const lines = { AmountOfEmissionToAir_unit: "kilograms (kg)" };
  expect(valuesOf(lines, { table, ranges })).toEqual({ "waste.disposed": 2.5, "air.nox": 0.3 });
  expect(valuesOf(lines, { table: [...table, ["kilograms (kg)", "a skip"]], ranges })["waste.disposed"]).toEqual([
    2.5,
    expect.stringMatching(/List!B4 holds no number/),
  ]);
});

test("a later version is read as far as its names are known, and says so", () => {
  const form = read(
    {
      template_reporting_schemaRef: "https://xbrl.efrag.org/taxonomy/vs/2026-11-01/vs-all.xsd",
      template_reporting_template_version: "2.0.0",
      vs_NumberOfEmployees: 44,
      SumOfFatalitiesAsAResultOfRecordableWorkRelatedAccidentsAndRecordableWorkRelatedIllHealth: 0,
      PercentageOfWasteDivertedToRecyclingMass: 0.4,
    },
    { ranges: { Turnover: "#REF!", Assets: "'The form'!#REF!", TotalEnergyConsumption: "Gone!$A$1" } },
  )!;
  expect(form.figures.map(({ metric }) => metric)).toEqual(["employees.total", "safety.fatalities"]);
  expect(form.notes).toEqual([expect.stringMatching(/does not know this version/)]);
});

test.each([
  ["1.3.0", {}, 20],
  ["2.0.0", { template_label_total_number_of_hours_worked: 100_000 }, 20],
  ["2.0.0", { template_label_total_number_of_hours_worked: 500_000 }, 4],
  ["2.0.0", {}, [20, expect.stringMatching(/per 200,000 hours or per million/)]],
])("an accident rate of 4 in version %s with %o is %o per million hours", (version, hours, rate) => {
  const values = valuesOf({
    template_reporting_template_version: version,
    NumberOfRecordableWorkRelatedAccidentsInTheReportingPeriod: 2,
    ...hours,
    RateOfRecordableWorkRelatedAccidentsInTheReportingPeriod: calculated(4),
  });
  expect(values["safety.rate.recordable"]).toEqual(rate);
});

test.each([
  [{ template_reporting_period_enddate: "-" }, /reporting period/],
  [{ template_reporting_period_startdate: "2025-01-01" }, /not twelve months/],
  [{ template_currency: "" }, /currency/],
  [{ Turnover: -5 }, /below zero/],
])("%o puts a figure in doubt", (change, doubt) => {
  expect(read({ Turnover: 5, ...change })!.figures).toMatchObject([{ doubt: expect.stringMatching(doubt) }]);
});

test("a typed text is a number only when it can be read in one way", () => {
  const form = read({ TotalEnergyConsumption: "12,5", GrossScope1GreenhouseGasEmissions: "1.250" })!;
  expect(form.figures).toMatchObject([{ metric: "energy.total", value: 12.5 }]);
  expect(form.notes).toEqual([expect.stringMatching(/B7 holds "1.250"/)]);
});
