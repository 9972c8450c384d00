import { expect, test } from "vitest";
import { describeConfirmations } from "../../report/file/answers.ts";
import { candidateRows, candidateYears, metricsLeftOut } from "./candidate-rows.ts";
import { withPick } from "./confirm.ts";

const candidates = [
  { metric: "water.withdrawal", period: "2023", cell: "B2" },
  { metric: "water.withdrawal", period: "2024", cell: "C2" },
  { metric: "water.withdrawal", period: "2024", cell: "C9" },
  { metric: "ghg.scope1", period: null, cell: "B5" },
];
const rows = (picks, year) =>
  candidateRows({ candidates, facts: [] }, picks, year).map(
    ({ metric, candidates, pick }) => `${metric} ${pick ? `= ${pick.cell}` : candidates.map(({ cell }) => cell)}`,
  );

test("a year shows its own candidates and those with no year, the main metrics first", () => {
  expect(candidateYears(candidates, [])).toEqual(["2024", "2023"]);
  expect(rows([], "2024")).toEqual(["ghg.scope1 B5", "water.withdrawal C2,C9"]);
});

test("a candidate with no year is offered no more once it is picked for one", () => {
  const picks = [{ metric: "ghg.scope1", period: "2025", cell: "B5" }];
  expect(candidateYears(candidates, picks)).toEqual(["2025", "2024", "2023"]);
  expect(rows(picks, "2025")).toEqual(["ghg.scope1 = B5"]);
  expect(rows(picks, "2023")).toEqual(["water.withdrawal B2"]);
});

test("a second pick replaces the first, and undoing it leaves no trace", () => {
  const sum = { ...candidates[1], cell: "H+S!C2+H+S!C3+H+S!C4+H+S!C5" };
  const answers = describeConfirmations(withPick(withPick({}, candidates[1]), sum), []);
  expect(answers).toEqual([
    { subject: "Water withdrawal, 2024", says: "picked from H+S!C2 and 3 other cells", without: {} },
  ]);
});

test("a metric is left out if it has only candidates in the requested year, or else in the newest", () => {
  const reading = { candidates, facts: [{ metric: "water.withdrawal", period: "2024" }] };
  expect(metricsLeftOut(reading, [], null)).toEqual(["ghg.scope1"]);
  expect(metricsLeftOut(reading, [], "2023")).toEqual(["ghg.scope1", "water.withdrawal"]);
  expect(metricsLeftOut(reading, [{ ...candidates[3], period: "2024" }], "2024")).toEqual([]);
});
