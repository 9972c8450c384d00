import { expect, test } from "vitest";
import { readTypedNumber } from "./typed-number.ts";

test.each([
  ["61", 61],
  [" 0 ", 0],
  ["12.5", 12.5],
  ["12,5", 12.5],
  [",5", 0.5],
  ["0.125", 0.125],
  ["0,125", 0.125],
  ["1234.567", 1234.567],
  ["42 000", 42000],
  ["42'000.5", 42000.5],
  ["1,234.5", 1234.5],
  ["1.234,567", 1234.567],
  ["1.234.567", 1234567],
  ["12,34,567", 1234567],
  ["−3", -3],
  ["１２０", 120],
])("%s is the same number in any language", (text, value) => {
  expect([readTypedNumber(text, "."), readTypedNumber(text, ",")]).toEqual([{ value }, { value }]);
});

test("one mark before three digits separates thousands where that is usual, and is asked about elsewhere", () => {
  expect(readTypedNumber("42,000", ".")).toEqual({ value: 42000 });
  expect(readTypedNumber("42.000", ",")).toEqual({ value: 42000 });
  expect(readTypedNumber("42.000", ".")).toEqual({ either: [42000, 42] });
  expect(readTypedNumber("1,250", ",")).toEqual({ either: [1250, 1.25] });
});

test.each(["", "-", ".", "12 t", "1e5", "1,2,3", "1.234.5", "12 34", "5-6", "1234567890123456"])(
  "“%s” is refused",
  (text) => {
    expect(readTypedNumber(text, ".")).toHaveProperty("problem");
  },
);
