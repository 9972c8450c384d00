// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openGrid } from "../../src/core/reading/formats/open.ts";
import { readKnownForm } from "../../src/core/reading/forms/vsme/vsme.ts";

const SHARED = join(import.meta.dirname, "../../../shared");
const read = (path: string) => readKnownForm(openGrid(readFileSync(join(SHARED, path))))!;
const sample = (version: string) =>
  read(
    version === "1.3.0" ? "real/vsme-1.3.0/table.xlsx" : `frameworks/vsme/VSME-Digital-Template-Sample-${version}.xlsx`,
  );
const valuesOf = (version: string) =>
  Object.fromEntries(
    sample(version)
      .figures.toReversed()
      .map(({ metric, value }) => [metric, value]),
  );
const near = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([metric, value]) => [metric, expect.closeTo(value, 6)]));

/** The expected value of each of our metrics, derived from the output of EFRAG's own converter for a sample. */
function efragValues(version: string): Record<string, number> {
  const { facts } = JSON.parse(readFileSync(join(SHARED, `frameworks/vsme/vsme-${version}-facts.json`), "utf8")) as {
    facts: { concept: string; value: string; aspects: Record<string, string> }[];
  };
  const of = (concept: string, member?: "Renewable" | "NonRenewable") => {
    const found = facts.filter((fact) => {
      const aspects = Object.values(fact.aspects).join(" ");
      const isThisYear = !/BaselineYear|TargetYear/.test(aspects);
      return (
        new RegExp(`^vsme:${concept}$`).test(fact.concept) &&
        isThisYear &&
        /:(\w*Renewable)EnergyMember/.exec(aspects)?.[1] === member
      );
    });
    const amounts = found.map(({ value, aspects }) => Number(value) * (aspects.units === "utr:kg" ? 0.001 : 1));
    return found.length > 0 ? amounts.reduce((a, b) => a + b) : Number.NaN;
  };
  const share = (ratio: number) => (100 * ratio) / (1 + ratio);
  const values = {
    "ghg.scope1": of("GrossScope1GreenhouseGasEmissions"),
    "ghg.scope2.location": of("GrossLocationBasedScope2GreenhouseGasEmissions"),
    "ghg.scope2.market": of("GrossMarketBasedScope2GreenhouseGasEmissions"),
    "ghg.scope3": of("GrossScope3GreenhouseGasEmissions"),
    "ghg.total.location": of("TotalGrossLocationBasedGHGEmissions"),
    "ghg.total.market": of("TotalGrossMarketBasedGHGEmissions"),
    "ghg.intensity.eur": of("TotalLocationBasedGreenhouseGasEmissionsIntensityValue") * 1e6,
    "energy.total": of("TotalEnergyConsumption"),
    "energy.electricity": of("EnergyConsumptionFrom\\w*Electricity"),
    "energy.electricity.renewable": of("EnergyConsumptionFrom\\w*Electricity", "Renewable"),
    "energy.fuels": of("EnergyConsumptionFromFuels"),
    "energy.renewable": of("EnergyConsumptionFrom\\w+", "Renewable"),
    "energy.nonrenewable": of("EnergyConsumptionFrom\\w+", "NonRenewable"),
    "water.pollutants": of("AmountOfEmissionToWater"),
    "water.withdrawal": of("TotalAmountOfWaterWithdrawnFromAllSites"),
    "water.consumption": of("TotalWaterConsumption"),
    "waste.generated": of("TotalWasteGeneratedMass"),
    "waste.hazardous": of("TotalHazardousWasteGeneratedMass"),
    "waste.nonhazardous": of("TotalNonHazardousWasteGeneratedMass"),
    "waste.diverted": of("WasteDivertedToRecycleOrReuseMass"),
    "waste.disposed": of("WasteDirectedToDisposalMass"),
    "finance.revenue": of("Turnover"),
    "finance.assets": of("Assets"),
    "employees.total": of("NumberOfEmployees"),
    "employees.fte": of("NumberOfEmployees"),
    "employees.permanent": of("NumberOfPermanentContractEmployees"),
    "employees.temporary": of("NumberOfTemporaryContractEmployees"),
    "employees.women": of("NumberOfFemaleEmployees"),
    "employees.men": of("NumberOfMaleEmployees"),
    "employees.turnover": of("EmployeeTurnoverRate"),
    "employees.bargaining": of("PercentageOfEmployeesCoveredByCollectiveBargainingAgreements"),
    "safety.injuries": of("NumberOfRecordableWorkRelatedAccidentsInTheReportingPeriod"),
    "safety.fatalities": of("NumberOfFatalities\\w+"),
    "safety.rate.recordable": of("RateOfRecordable\\w+") * 5,
    "diversity.pay.gap": of("PercentageGapInPayBetweenFemaleAndMaleEmployees"),
    "diversity.women": (100 * of("NumberOfFemaleEmployees")) / of("NumberOfEmployees"),
    "diversity.women.management": share(of("FemaleToMaleRatioAtManagementLevelForTheReportingPeriod")),
    "diversity.women.board": share(of("GenderDiversityRatioInGovernanceBody")),
  };
  return Object.fromEntries(Object.entries(values).filter(([, value]) => !Number.isNaN(value)));
}

/**
 * Values from cells that have no named range, which EFRAG's converter skips. They are the same in all three samples.
 */
const UNNAMED = {
  "ghg.scope3.cat01": 200,
  "employees.leavers": 50,
  "safety.hours": 302_000,
  "training.hours.average": 127.5,
  "board.women": 5,
  "board.size": 7,
};

test.each(["1.2.0", "1.3.0"])(
  "the sample of version %s gives EFRAG's facts, its unnamed cells, and no more",
  (version) => {
    expect(valuesOf(version)).toEqual(near({ ...efragValues(version), ...UNNAMED }));
  },
);

test("the sample of version 1.1.1, which has no facts file, gives what its cells show", () => {
  expect(valuesOf("1.1.1")).toMatchObject(
    near({
      ...UNNAMED,
      "ghg.scope1": 100,
      "ghg.scope3": 700,
      "ghg.scope3.cat09": 500,
      "energy.electricity": 153,
      "finance.revenue": 235_000,
      "water.consumption": 642.5,
      "waste.generated": 2851.2,
      "waste.hazardous": 1.2,
    }),
  );
});

test.each([
  ["1.1.1", "2024"],
  ["1.2.0", "2025"],
  ["1.3.0", "2026"],
])("the sample of version %s is for %s, and has two doubts", (version, year) => {
  const { name, figures } = sample(version);
  expect(name).toContain(version);
  expect(new Set(figures.map(({ period }) => period))).toEqual(new Set([year]));
  expect(new Set(figures.filter(({ doubt }) => doubt).map(({ metric }) => metric))).toEqual(
    new Set(["water.pollutants", "training.hours.average"]),
  );
});

test("the blank form gives no figures", () => {
  expect(read("real/vsme-1.3.0-blank/table.xlsx")).toMatchObject({
    figures: [],
    notes: [expect.stringMatching(/no figures/)],
  });
});
