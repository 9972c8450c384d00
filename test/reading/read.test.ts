// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { describe, expect, test } from "vitest";
import type { Confirmations } from "../../src/core/reading/model/confirmations.ts";
import { READER_VERSION, readTable } from "../../src/core/reading/read.ts";
import { summarise } from "./examples.ts";

const read = (csv: string, confirmations?: Confirmations) => readTable(new TextEncoder().encode(csv), confirmations);
const gist = (csv: string, confirmations?: Confirmations) => summarise(read(csv, confirmations));
const repeat = (count: number, row: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => row(i)).join("\n");

test("a fact says where it came from and how it was converted", () => {
  expect(read("Metric,Unit,2024\nScope 1,Mt CO2e,1.89").facts).toEqual([
    {
      metric: "ghg.scope1",
      period: "2024",
      value: 1_890_000,
      unit: "tCO2e",
      sources: [{ sheet: null, cell: "C2", text: "1.89" }],
      origin: "read",
      basis: "stated",
      conversion: { from: "Mt CO2e", factor: 1e6 },
      rounding: 5000,
      lines: ["2:2"],
    },
  ]);
});

test("a reading names the reader that made it, and its sheets", () => {
  expect(read("Metric,2024\n\nEmployees,4")).toMatchObject({
    readerVersion: READER_VERSION,
    format: "csv",
    sheets: [{ name: null, rows: 3, columns: 2 }],
  });
});

test.each([
  ["Scope 1", "MtCO2e", 2e6],
  ["Scope 1", "MTCO2e", 2],
  ["Scope 1", "million mt CO2e", 2e6],
  ["Scope 1", "'000 tonnes CO₂-eq.", 2000],
  ["Water withdrawal", "ML", 2000],
  ["Water withdrawal", "mL", 2e-6],
  ["Water withdrawal", "10³ m³", 2000],
  ["Water withdrawal", "millions of cu.m", 2e6],
  ["Energy consumption", "Mio. kWh", 2000],
  ["Energy consumption", "toe", 23.26],
  ["Employees", "thousands", 2000],
  ["Total recordable injury rate", "per 200,000 hours worked", 10],
  ["Emissions intensity", "kg CO2e per thousand EUR", 2],
])("2 of %s in %s is %d", (label, unit, value) => {
  expect(read(`Metric,Unit,2024\n${label},"${unit}",2`).facts).toMatchObject([{ value }]);
});

describe("confirmations", () => {
  test("a line that is left unread is listed, and can be named", () => {
    const csv = "Metric,2024,Target 2030\nStuff we burnt (kt),4,2";
    expect(read(csv).lines).toMatchObject([
      { id: "2:2", label: "Stuff we burnt (kt)", status: "unread", needs: ["metric"], sample: { cell: "B2" } },
    ]);
    const confirmed = read(csv, { answers: [{ lines: ["2:2"], metric: "ghg.scope1" }] });
    expect(summarise(confirmed)).toEqual(["2024 ghg.scope1=4000"]);
    expect(confirmed.lines).toMatchObject([{ status: "read", metric: "ghg.scope1", needs: [] }]);
  });

  test("a figure with no unit stays as typed until its unit is given", () => {
    const csv = "Year,Energy consumption\n2024,3600";
    expect(read(csv)).toMatchObject({ facts: [{ value: 3600, unit: null }], lines: [{ id: "B:B", needs: ["unit"] }] });
    expect(gist(csv, { answers: [{ lines: ["B:B"], unit: "GJ" }] })).toEqual(["2024 energy.total=1000"]);
  });

  test("the year can be given for the file, or for a line", () => {
    const csv = "Scope 1 (tCO2e),10\nEmployees,4";
    expect(read(csv)).toMatchObject({
      findings: [{ code: "period-missing", asks: "period" }],
      lines: [{ needs: ["period"] }, { needs: ["period"] }],
    });
    expect(gist(csv, { period: "2024", answers: [{ lines: ["2:2"], period: "2023" }] })).toEqual([
      "2023 employees.total=4",
      "2024 ghg.scope1=10",
    ]);
  });

  test.each([
    ["columns", "Year,Scope 1 (t),Scope 1 (t)\n2024,120,175"],
    ["rows", "Metric,2024\nScope 1 (t),120\nScope 1 (t),175"],
    ["rows of one column", "Year,Scope 1 (t)\n2024,120\n2024,175"],
    ["columns of one row", "Metric,2024,2024\nScope 1 (t),120,175"],
    ["rows of one site", "Site,Year,Metric,Value\nAlder,2024,Scope 1 (t),120\nAlder,2024,Scope 1 (t),175"],
  ])("a conflict between %s is settled by ignoring either", (_name, csv) => {
    const { facts, findings } = read(csv);
    expect([facts, findings.map(({ code }) => code)]).toEqual([[], ["conflict"]]);
    const settled = findings[0]!.lines!.map((line) => gist(csv, { answers: [{ lines: [line], ignore: true }] }));
    expect(settled).toEqual([["2024 ghg.scope1=175"], ["2024 ghg.scope1=120"]]);
  });

  test("the decimal mark, the order of dates and shares as fractions can be confirmed", () => {
    const number = "Metric;2024\nScope 1 (t);1.234";
    expect(read(number).findings).toMatchObject([{ code: "ambiguous", asks: "decimal", cells: ["B2"] }]);
    expect([gist(number, { decimal: "," }), gist(number, { decimal: "." })]).toEqual([
      ["2024 ghg.scope1=1234"],
      ["2024 ghg.scope1=1.234"],
    ]);

    const dates = "Date,Scope 1 (t)\n03/04/2024,1\n05/04/2024,1\n03/06/2024,1\n07/06/2024,1";
    expect(read(dates).findings.map(({ asks }) => asks)).toContain("dateOrder");
    expect((["dmy", "mdy"] as const).map((dateOrder) => read(dates, { dateOrder }).facts[0]?.months)).toEqual([2, 3]);

    const share = "Metric,Unit,2024\nWomen on the board,%,0.4";
    expect(gist(share, { answers: [{ lines: ["2:2"], unit: "fraction of 1" }] })).toEqual([
      "2024 diversity.women.board=40",
    ]);
    expect(gist(share, { answers: [{ lines: ["2:2"], unit: "%" }] })).toEqual(["2024 diversity.women.board=0.4"]);
  });

  test("in a ledger, an answer covers every row of its kind", () => {
    const csv = `Month,Item,Amount,Unit\n${repeat(24, (i) => `2024-${(i >> 1) + 1},${i % 2 ? "Tanker" : "Borehole"},5,m3`)}`;
    expect(read(csv).lines.map(({ id }) => id)).toEqual(["2:2", "3:3"]);
    expect(gist(csv, { answers: [{ lines: ["2:2", "3:3"], metric: "water.withdrawal" }] })).toEqual([
      "2024 water.withdrawal=120",
    ]);
  });
});

describe("mentions", () => {
  const mentioned = (csv: string) =>
    read(csv)
      .mentions.map(({ disclosure }) => disclosure)
      .sort();

  test("a disclosure counts when it is reported, even with no fact", () => {
    expect(
      mentioned("KPI,2024\nLTIFR,1.2\nCO2 per product (kg/unit),3\nWaste to landfill (t),4\nGRI 401-1,12"),
    ).toEqual(["305-4", "306-5", "401-1", "403-9"]);
  });

  test("a narrative disclosure counts when it is answered", () => {
    const csv =
      "Question,Answer\nDo you hold ISO 45001?,Yes\nEmployee benefits,No\n403-5,We train all staff on their first day.\n303-1,Not reported";
    expect(mentioned(csv)).toEqual(["403-1", "403-5"]);
  });

  test("targets and empty rows report nothing, and 102-8 is a different disclosure in each edition", () => {
    expect(mentioned("Metric,2024\nScope 1 target (t),5\nWater withdrawal (m3),\n102-8,140\n102-6 (tCO2e),7")).toEqual([
      "305-2",
    ]);
  });
});

describe("long files", () => {
  test("a sum over many sites has a bounded account", () => {
    const rows = repeat(24_000, (i) => `Shop ${i >> 1},2024,${i % 2 ? "Scope 1" : "Scope 3"},2.5`);
    const reading = read(`Site,Year,Scope,tCO2e\n${rows}`);
    expect(summarise(reading)).toEqual(["2024 ghg.scope1=30000", "2024 ghg.scope3=30000"]);
    expect(reading.facts[0]?.sources).toEqual([
      { sheet: null, cell: "D3:D24001", text: "12,000 figures", rule: expect.stringContaining("Scope 1") },
    ]);
    expect(JSON.stringify(reading).length).toBeLessThan(3000);
  });

  test("the last row can settle the spelling of the first", () => {
    const rows = repeat(2400, (i) => `2024-${(i % 12) + 1}\t1.000`);
    expect(gist(`Month\tScope 1 (t)\n${rows}\n2024-12\t0,5`)).toEqual(["2024 ghg.scope1=2400000.5"]);
  });

  test("past the number of labels that are read, nothing is summed and the reading says so", () => {
    const rows = repeat(16_000, (i) => `2024-01,Scope 1 boiler ${i.toString(36)}x,1`);
    const { facts, findings, lines } = read(`Month,Metric,tCO2e\n${rows}`);
    expect([facts, lines.length]).toEqual([[], 400]);
    expect(findings.at(-1)?.message).toMatch(/too many different labels/);
  });
});

test("a headcount of more sites than are kept apart is a doubt, and a total row settles it", () => {
  const csv = `Site,Year,Employees\n${repeat(5200, (i) => `Shop ${i},2024,${3 + (i % 7)}`)}`;
  expect(read(csv)).toMatchObject({
    facts: [],
    findings: [{ code: "ambiguous", message: expect.stringContaining("too many sites") }],
  });
  expect(gist(`${csv}\nTotal,2024,31197`)).toEqual(["2024 employees.total=31197"]);
}, 30_000);

test("a defect in the reader is a refusal that keeps its cause", () => {
  const defect = new TypeError("broken");
  const confirmations = {
    get answers(): never {
      throw defect;
    },
  };
  expect(() => read("Metric,2024\nEmployees,4", confirmations)).toThrow(
    expect.objectContaining({ name: "UnreadableFile", code: "reader-fault", cause: defect }),
  );
});
