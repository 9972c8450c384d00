import { expect, test, vi } from "vitest";
import { toIsoDate, toYear } from "./dates.ts";

test.each([
  ["31/03/2027", "2027-03-31"],
  ["3/31/2027", "2027-03-31"],
  ["1.4.2027", "2027-04-01"],
  ["2027/4/1", "2027-04-01"],
  ["1 April 2027", "2027-04-01"],
  ["1-Apr-2027", "2027-04-01"],
  ["Apr 1, 2027", "2027-04-01"],
  ["1. März 2027", "2027-03-01"],
  ["1 januari 2027", "2027-01-01"],
  ["31.03.37", "2037-03-31"],
  ["31/03/27", "2027-03-31"],
  ["3/31/27", "2027-03-31"],
  ["31-Mar-37", "2037-03-31"],
  ["March 31st, 2027", "2027-03-31"],
  ["31. Mrz. 2027", "2027-03-31"],
  ["1er juillet 2027", "2027-07-01"],
  ["31 de marzo de 2027", "2027-03-31"],
  ["31 maggio 2027", "2027-05-31"],
  ["31 de outubro de 2027", "2027-10-31"],
  ["31 maart 2027", "2027-03-31"],
  ["31 maj 2027", "2027-05-31"],
  ["31 października 2027 r.", "2027-10-31"],
  ["31 Ağustos 2027", "2027-08-31"],
  ["31 Agustus 2027", "2027-08-31"],
  ["ngày 31 tháng 3 năm 2027", "2027-03-31"],
  ["2027年3月31日", "2027-03-31"],
  ["2027. 3. 31.", "2027-03-31"],
  ["2027-03-31 00:00:00", "2027-03-31"],
  ["04/04/2027", "2027-04-04"],
  ["31.12.2099", "2099-12-31"],
])("%s is %s", (typed, expected) => {
  expect(toIsoDate(typed)).toBe(expected);
});

test("a date that could be either of two days is not guessed", () => {
  expect(toIsoDate("03/04/2027")).toBeNull();
  vi.setSystemTime("2026-12-21");
  expect([toIsoDate("27.03.31"), toIsoDate("15.03.27")]).toEqual([null, "2027-03-15"]);
  vi.useRealTimers();
});

test("a reporting year may be fiscal, and then takes the year in which it ends", () => {
  const years = ["2025", "FY25", "fy 2025", "FY'25", "2024/25", "FY2024-2025", "GJ 24/25", "2025年", "２０２５"];
  expect(new Set(years.map(toYear))).toEqual(new Set(["2025"]));
  expect(["25", "2023/25", "Q1 2025"].map(toYear)).toEqual([null, null, null]);
});

test.each([
  "2027-03-31T10:00+02:00",
  "31/03/2027 10:00",
  "31.02.2027",
  "March 2027",
  "Q1 2027",
  "2027",
  "before 31/03/2027",
  "1.13.2027",
  "13/13/2027",
  "1.3.2027 - 31.3.2027",
])("%s is left as it was typed", (typed) => {
  expect(toIsoDate(typed)).toBe(typed);
});
