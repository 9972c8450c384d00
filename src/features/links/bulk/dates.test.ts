import { expect, test } from "vitest";
import { toIsoDate } from "./dates.ts";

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
  ["04/04/2027", "2027-04-04"],
  ["31.12.2099", "2099-12-31"],
])("%s is %s", (typed, expected) => {
  expect(toIsoDate(typed)).toBe(expected);
});

test("a date that could be either of two days is not guessed", () => {
  expect(toIsoDate("03/04/2027")).toBeNull();
});

test.each([
  "2027-03-31T10:00+02:00",
  "31/03/2027 10:00",
  "31/03/27",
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
