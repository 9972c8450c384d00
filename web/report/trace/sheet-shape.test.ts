import { expect, test } from "vitest";
import { holdsFigure, isHeading, labelColumnOf, monthsAround } from "./sheet-shape.ts";

test.each(["0", "-3.5", "1 240", "38784,40", "(12)", "ca. 40 t", "€ 3.5m", "54.4%", "1.2e-7", "120 tCO2e"])(
  "%s can be clicked",
  (text) => {
    expect(holdsFigure(text)).toBe(true);
  },
);

test.each(["", "–", "FY23", "2024-06-30", "31.12.2025", "2024/25", "Scope 1", "3. Greenhouse gas emissions"])(
  "“%s” cannot",
  (text) => {
    expect(holdsFigure(text)).toBe(false);
  },
);

test("years, months and dates head columns, but a quantity that looks like a year does not", () => {
  expect(isHeading(["Metric", "2024", "2025"])).toBe(true);
  expect(isHeading(["", "sty", "lut", "mar"])).toBe(true);
  expect(isHeading(["Energy", "2024-06-30", "2023-06-30"])).toBe(true);
  expect(isHeading(["Metric", "Unit", "2025"], true)).toBe(true);
  expect(isHeading(["Water", "m3", "2020"])).toBe(false);
  expect(isHeading(["Water", "2020", "1900"])).toBe(false);
  expect(isHeading(["Water", "n/a", "n/a"])).toBe(false);
});

test("the labels may be in the second column", () => {
  expect(
    labelColumnOf([
      ["", "Electricity bought", "kWh"],
      ["1", "Diesel for the vans", "l"],
    ]),
  ).toBe(1);
});

test("twelve numbers in a line are offered as months, without their total", () => {
  const twelve = Array.from({ length: 12 }, (_, month) => String(100 + month));
  const across = {
    offset: 100,
    rows: [
      ["Diesel", ...twelve, "1266"],
      ["Gas", ...twelve.slice(1)],
    ],
  };
  expect(monthsAround(across, 100, 3)).toBe("B101:M101");
  expect(monthsAround(across, 100, 13)).toBeUndefined();
  expect(monthsAround(across, 101, 3)).toBeUndefined();
  const down = { offset: 0, rows: [["", "2024", "2025"], ...twelve.map((text) => ["month", text, text])] };
  expect(monthsAround(down, 5, 2)).toBe("C2:C13");
});
