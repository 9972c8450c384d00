import { describe, expect, test } from "vitest";
import { answer, figure, picked, warnings } from "./support.ts";

describe("several cells", () => {
  const MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
  const csv = [
    `Thing,Unit,${MONTHS},All`,
    "Juice,kWh,100,110,120,130,140,150,160,170,180,190,200,210,1860",
    "Folk,,60,60,60,60,60,60,61,61,61,61,61,61,",
    "Drips,m3,5,-,,7,soon,1,1,1,1,1,1,1,",
    "More juice,kWh,40,,,,,,,,,,,,",
  ].join("\n");

  test.each([
    [
      "a row of months",
      "energy.electricity",
      "C2:N2",
      { value: 1.86, basis: "sum", label: "Juice", sources: [{ cell: "C2:N2", text: "12 figures" }] },
    ],
    ["some of its months", "energy.electricity", "C2:E2", { value: 0.33, months: 3 }],
    ["a list", "energy.electricity", "C2+C5", { value: 0.14, sources: [{ cell: "C2" }, { cell: "C5" }] }],
    ["a row with gaps", "water.withdrawal", "C4:F4", { value: 12, months: 2 }],
  ])("%s is added up", (_name, metric, cell, expected) => {
    expect(figure(picked(csv, metric, cell), metric)).toMatchObject({ origin: "picked", ...expected });
  });

  test.each([
    ["energy.electricity", "C2:O2", /total of the others/],
    ["energy.electricity", "C2+C2", /a cell twice/],
    ["energy.electricity", "C2+C4", /same unit/],
    ["energy.electricity", "C2:C9000", /at most 400 cells/],
    ["energy.electricity", "2:2", /no such cell/],
    ["ghg.scope1", "C2:N2", /gives it in kWh/],
    ["employees.total", "C3:N3", /months of a headcount/],
    ["water.withdrawal", "C4:N4", /G4 cannot be added.*soon/],
    ["training.hours.average", "C3:D3", /averages cannot be added/],
  ])("%s from %s is refused", (metric, cell, reason) => {
    const analysis = picked(csv, metric, cell);
    expect(analysis.facts.filter(({ origin }) => origin === "picked")).toEqual([]);
    expect(warnings(analysis)).toContainEqual(expect.stringMatching(reason));
  });

  test("a month's name in an unknown language is not taken for a unit", () => {
    const values = Array.from({ length: 12 }, (_, at) => 100 + at).join();
    const finnish = `Mikä,yksikkö,tam,hel,maa,huh,tou,kes,hei,elo,syy,lok,mar,jou\nSähköä,kWh,${values}\nVettä,m3,${values}`;
    expect(figure(picked(finnish, "water.withdrawal", "C3:N3"), "water.withdrawal")).toMatchObject({
      value: 1266,
      unit: "m3",
    });
  });

  test("two years are not one figure", () => {
    expect(warnings(picked("Asia,2024,2025\nVettä,58,61", "water.withdrawal", "B2:C2"))).toContainEqual(
      expect.stringMatching(/different years/),
    );
  });

  test("next year, the same line's sum is offered, and not one of its months", () => {
    const earlier = picked(csv, "energy.heat", "C2:N2").facts;
    const moved = csv.replace("Juice,kWh,100", "Mugs,,1\nJuice,kWh,300");
    expect(answer(moved, {}, earlier).candidates.filter(({ metric }) => metric === "energy.heat")).toMatchObject([
      { cell: "C3:N3", value: 2.06 },
    ]);
  });
});

test("a sum that lacks months of one site is a part year", () => {
  const months = (site: string, count: number) =>
    Array.from({ length: count }, (_, at) => `${site},2025-${String(at + 1).padStart(2, "0")},${100 + at}`);
  const sum = (count: number) =>
    figure(
      answer(["Site,Month,Electricity (MWh)", ...months("Ashby", 12), ...months("Corley", count)].join("\n")),
      "energy.electricity",
    );
  expect(sum(9)?.months).toBe(9);
  expect(sum(12)).not.toHaveProperty("months");
});
