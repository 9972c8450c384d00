// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { expect, test } from "vitest";
import { columnIndex, columnLetters, formatReference, parseReference } from "./cells.ts";

test("columns have the letters of a spreadsheet", () => {
  expect([0, 25, 26, 701, 702].map(columnLetters)).toEqual(["A", "Z", "AA", "ZZ", "AAA"]);
  expect(["A", "Z", "AA", "ZZ", "AAA"].map(columnIndex)).toEqual([0, 25, 26, 701, 702]);
});

test.each(["C5", "C2:D90", "Energy!C5", "Wow! 2024!5:5", "C:C"])("%s is written as it was read", (text) => {
  expect(formatReference(parseReference(text)!)).toBe(text);
});

test("a reference counts from 0, and its corners may come in any order", () => {
  expect(parseReference("Data!d9:B2")).toEqual({
    sheet: "Data",
    rows: { first: 1, last: 8 },
    columns: { first: 1, last: 3 },
  });
});

test.each(["", "C", "5", "C0", "C5:", "C:5", "C5:D", ":"])("“%s” is no reference", (text) => {
  expect(parseReference(text)).toBeNull();
});
