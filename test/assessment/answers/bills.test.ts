import { describe, expect, test } from "vitest";
import { entriesFile } from "../../../src/core/answers/entries-file.ts";
import { COUNTRY_CODES } from "../../../src/core/companies/countries.ts";
import { directFactor, energyContent, gridFactor, heatFactor } from "../../../src/core/emissions/lookup.ts";
import { confirmationsSchema } from "../../../src/core/reading/model/confirmations.ts";
import { answer, figure, warnings } from "./support.ts";

type Bill = [metric: string, value: number, unit: string];

function calculated(bills: Bill[], calculate = {}, more = {}) {
  const entries = bills.map(([metric, value, unit]) => ({ metric, period: "2025", value, unit }));
  const confirmations = confirmationsSchema.parse({ entries, calculate: { country: "GB", ...calculate }, ...more });
  return answer(entriesFile(confirmations), confirmations);
}

const POWER: Bill = ["energy.electricity", 120_000, "kWh"];
const DIESEL: Bill = ["activity.diesel", 42_000, "litres"];

describe("the factors are the published ones", () => {
  // biome-ignore format: a table
  test.each([
    ["activity.gas.gross", 0.1829, 0.18296, 0.18231], ["activity.gas.net", 0.20264, 0.2027, 0.20199],
    ["activity.gas.volume", 2.04542, 2.06672, 2.02633], ["activity.diesel", 2.51279, 2.57082, 2.58354],
    ["activity.petrol", 2.0844, 2.06916, 2.075], ["activity.lpg", 1.55713, 1.55713, 1.55713],
    ["activity.heatingoil", 2.54015, 2.54016, 2.54016], ["activity.coal", 2399.43994, 2395.28994, 2415.03994],
    ["activity.wood", 54.33654, 55.19389, 57.25249], ["activity.refrigerant.r410a", 1924, 1924, 1924],
  ] as const)("%s in the UK", (metric, ...values) => {
    expect([2024, 2025, 2026].map((year) => directFactor(metric, { country: "GB", year }).value)).toEqual(values);
  });

  test.each([
    ["activity.gas.gross", 0.18123],
    ["activity.diesel", 2.70583],
    ["activity.petrol", 2.32784],
    ["activity.lpg", 1.50677],
  ] as const)("%s in the US", (metric, value) => {
    expect(directFactor(metric, { country: "US", year: 2025 }).value).toBeCloseTo(value, 5);
  });

  test.each([
    ["GB", 2024, 207, "UK DESNZ", []],
    ["GB", 2026, 131, "UK DESNZ", []],
    ["GB", 2022, 207, "UK DESNZ", [/for 2024, not 2022/]],
    ["US", 2023, 352, "US EPA", []],
    ["PL", 2019, 776, "European Commission JRC", []],
    ["GR", 2025, 412, "European Commission JRC", [/for 2021, not 2025, and may be out of date/]],
    ["TR", 2025, 486, "European Commission JRC", [/for 2020/]],
    ["IN", 2024, 705, "Ember, through Our World in Data", [/life-cycle/]],
  ])("the grid of %s in %d", (country, year, grams, publisher, caveats) => {
    expect(gridFactor({ country, year })).toMatchObject({
      value: expect.closeTo(grams / 1000, 3),
      publisher,
      caveats: caveats.map((each) => expect.stringMatching(each)),
    });
  });

  test("every grid factor is of a possible size, and a litre of diesel holds about 10 kWh", () => {
    const grids = COUNTRY_CODES.flatMap((country) => gridFactor({ country, year: 2025 })?.value ?? []);
    expect(grids.length).toBeGreaterThan(205);
    expect(grids.filter((value) => !(value >= 0 && value < 1.6))).toEqual([]);
    expect(energyContent("activity.diesel", { country: "GB", year: 2025 }).value).toBeCloseTo(9.9, 1);
    expect(heatFactor({ country: "DE", year: 2025 }).caveats).toEqual([expect.stringMatching(/UK's factor/)]);
  });
});

describe("bills become emissions", () => {
  test("a country alone gives both scopes and total energy from a file, with the working", () => {
    const csv =
      "Item,Unit,2025\nElectricity,kWh,120000\nNatural gas,kWh,80000\nDiesel,litres,42000\nDistrict heating,kWh,5000";
    const analysis = answer(csv, { calculate: { country: "GB" } });
    expect(figure(analysis, "ghg.scope1")).toMatchObject({
      value: expect.closeTo(80 * 0.18296 + 42 * 2.57082, 6),
      origin: "calculated",
      sources: [{ cell: "C3" }, { cell: "C4" }],
      calculation: {
        formula: "80,000 kWh × 0.18296 kg CO₂e/kWh + 42,000 litres × 2.57082 kg CO₂e/l = 122.61 tCO₂e",
        terms: [
          { quantity: 80_000 },
          {
            quantity: 42_000,
            factor: 2.57082,
            publisher: "UK DESNZ",
            edition: "2025, version 1",
            boundary: "Combustion only",
          },
        ],
        caveats: [expect.stringMatching(/only the fuels/), expect.stringMatching(/gross calorific/)],
        factorEdition: "2026.1",
      },
    });
    expect(figure(analysis, "ghg.scope2.location")?.value).toBeCloseTo(120 * 0.177 + 5 * 0.17529, 6);
    expect(figure(analysis, "energy.total")?.value).toBeCloseTo(125 + 80 * 0.9026 + 42 * 9.906, 3);
    expect(warnings(analysis)).toEqual([]);
    expect(figure(analysis, "activity.gas.gross")).toMatchObject({ value: 80, origin: "read" });
    expect(analysis).toMatchObject({ candidates: [], lineCounts: { unread: 0 } });
    expect(figure(answer(csv), "ghg.scope1")).toBeUndefined();
  });

  test("a stated figure wins, year by year, and “not available” is respected", () => {
    const csv = "Item,2024,2025\nDiesel (litres),1000,1000\nScope 1 (tCO2e),,7";
    const analysis = answer(csv, { calculate: { country: "gb" } });
    expect(figure(analysis, "ghg.scope1")).toMatchObject({ value: 7, origin: "read" });
    expect(figure(analysis, "ghg.scope1", "2024")).toMatchObject({ value: 2.51279, origin: "calculated" });
    const unavailable = [{ metric: "ghg.scope1", period: "2025", reason: "No" }];
    expect(figure(calculated([DIESEL], {}, { unavailable }), "ghg.scope1")).toBeUndefined();
    expect(figure(calculated([POWER, ["ghg.scope2", 9, "tCO2e"]]), "ghg.scope2.location")).toBeUndefined();
    expect(figure(calculated([POWER, ["ghg.scope2.market", 0, "tCO2e"]]), "ghg.scope2.location")?.value).toBe(21.24);
  });

  test("a list that is not complete gives Scope 2 only, and an empty one gives 0 only if it is called complete", () => {
    const partial = calculated([POWER, DIESEL], { complete: false });
    expect(partial.facts.filter(({ origin }) => origin === "calculated").map(({ metric }) => metric)).toEqual([
      "ghg.scope2.location",
    ]);
    expect(warnings(partial)).toContainEqual(expect.stringMatching(/^not-calculated: Scope 1.*not complete/));
    expect(figure(calculated([POWER]), "ghg.scope1")).toBeUndefined();
    expect(figure(calculated([POWER], { complete: true }), "ghg.scope1")?.value).toBe(0);
  });

  test("a fuel that is missing is never taken for none", () => {
    const unavailable = [{ metric: "activity.petrol", period: "2025", reason: "Receipts lost" }];
    expect(warnings(calculated([DIESEL], {}, { unavailable }))).toEqual([
      expect.stringMatching(/could not be calculated.*petrol/),
    ]);
    expect(warnings(calculated([DIESEL, ["energy.fuels", 900, "MWh"]]))).toEqual([
      expect.stringMatching(/far above the fuels/),
    ]);
    const gap = answer("Item,2024,2025\nDiesel (litres),1000,1000\nPetrol (litres),400,", {
      calculate: { country: "GB" },
    });
    expect(warnings(gap)).toEqual([expect.stringMatching(/2025 may be too low. It leaves out petrol/)]);
  });

  test("wood's biogenic CO2 stays apart, and a refrigerant is no energy", () => {
    const analysis = calculated([POWER, ["activity.wood", 10, "t"], ["activity.refrigerant.r32", 2, "kg"]]);
    expect(figure(analysis, "ghg.scope1")?.value).toBeCloseTo(0.5519389 + 1.354, 6);
    expect(figure(analysis, "ghg.biogenic")?.value).toBe(16.7718);
    expect(figure(analysis, "energy.total")?.value).toBeCloseTo(168, 1);
  });

  test("gas in both kWh and cubic metres counts once if the two agree", () => {
    const scope1 = (volume: number) =>
      figure(
        calculated([
          ["activity.gas.gross", 11_200, "kWh"],
          ["activity.gas.volume", volume, "m3"],
        ]),
        "ghg.scope1",
      )?.value;
    expect(scope1(1000)).toBeCloseTo(2.049, 3);
    expect(scope1(100)).toBeCloseTo(2.049 + 0.2067, 3);
  });

  test("an unknown country is a named gap, which the supplier's own factor fills", () => {
    const unknown = calculated([POWER, DIESEL], { country: "ZZ" });
    expect(figure(unknown, "ghg.scope2.location")).toBeUndefined();
    expect(warnings(unknown)).toEqual([expect.stringMatching(/no grid factor for the country ZZ/)]);
    const factors = [
      { metric: "energy.electricity", value: 0.5, source: "Grid Authority" },
      { metric: "energy.electricity", period: "2024", value: 0.9, source: "Old" },
    ];
    expect(figure(calculated([POWER], { country: "ZZ", factors }), "ghg.scope2.location")).toMatchObject({
      value: 60,
      calculation: { terms: [{ publisher: "Grid Authority" }], caveats: [expect.stringMatching(/its own factor/)] },
    });
  });

  test.each([
    ["GB", undefined],
    ["DE", "Factor of 2021"],
    ["IN", "Life-cycle factor"],
  ])("a weak factor is marked: %s", (country, weakness) => {
    expect(figure(calculated([POWER], { country }), "ghg.scope2.location")?.calculation?.terms[0]?.weakness).toBe(
      weakness,
    );
  });

  test("part of a year's bills gives part of a year's emissions", () => {
    const csv = "Month,Electricity (kWh)\n2025-01,100\n2025-02,120\n2025-03,110";
    expect(figure(answer(csv, { calculate: { country: "FR" } }), "ghg.scope2.location")?.months).toBe(3);
  });

  test("the edition is written into the answers, and one that does not exist is refused", () => {
    const parse = (calculate: object) => confirmationsSchema.safeParse({ calculate });
    expect(parse({ country: "GB" }).data?.calculate?.edition).toBe("2026.1");
    expect(parse({ country: "GB", edition: "1999" }).error?.message).toMatch(/edition 2026.1 only/);
    expect(
      parse({ country: "GB", factors: [{ metric: "energy.heat", value: 180, source: "x" }] }).error?.message,
    ).toMatch(/Divide grams/);
  });
});
