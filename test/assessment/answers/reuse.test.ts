import { describe, expect, test } from "vitest";
import { analyzeParsed, canAnswer, parseFile } from "../../../src/core/assessment/analyze.ts";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import { rawWorkbook, sheetData } from "../../reading/workbook.ts";
import { answer, encode, figure } from "./support.ts";

const period = "2025";

describe("a parsed file", () => {
  const rows = Array.from({ length: 9000 }, (_, at) => `Remark on the crate in bay,${at}`);
  const bytes = encode(["Metric,2025", "Total waste (t),90", ...rows].join("\n"));
  const stored = (confirmations?: Confirmations) => JSON.parse(JSON.stringify(parseFile(bytes, confirmations)));
  const pickOf = (cell: string): Confirmations => ({ picks: [{ metric: "employees.total", period, cell }] });

  test("answers as the file does after a trip through JSON, and is not changed by it", () => {
    const parsed = stored();
    const before = JSON.stringify(parsed);
    const confirmations = {
      ...pickOf("B40"),
      entries: [{ metric: "waste.generated" as const, period, value: 3, unit: "t" }],
    };
    expect(canAnswer(parsed, confirmations)).toBe(true);
    expect(analyzeParsed(parsed, { confirmations })).toEqual(answer(bytes, confirmations));
    expect(JSON.stringify(parsed)).toBe(before);
    expect(before.length).toBeLessThan(500_000);
  });

  test("keeps a summary that comes after large ledgers", () => {
    const ledger = sheetData(Array.from({ length: 1300 }, (_, at) => ["Remark ".repeat(22), at]));
    const ledgers = Object.fromEntries([..."ABCDEFG"].map((name) => [name, ledger]));
    const book = rawWorkbook({
      sheets: {
        ...ledgers,
        Summary: sheetData([
          ["Asia", 2025],
          ["Väkeä", 61],
        ]),
      },
    });
    const parsed = parseFile(book);
    expect([pickOf("G!B1300"), pickOf("Summary!B2")].map((each) => canAnswer(parsed, each))).toEqual([false, true]);
  });

  test("says when it must be parsed again, and then has the cell", () => {
    expect([{ decimal: "," as const }, { period }, pickOf("B8000")].map((each) => canAnswer(stored(), each))).toEqual([
      false,
      false,
      false,
    ]);
    const again = stored(pickOf("B8000"));
    expect(canAnswer(again, pickOf("B8000"))).toBe(true);
    expect(figure(analyzeParsed(again, { confirmations: pickOf("B8000") }), "employees.total")?.value).toBe(7997);
  });
});

describe("last year's picks", () => {
  const book = (rows) => rawWorkbook({ sheets: { Luvut: sheetData(rows) } });
  const lastYear = answer(
    book([
      ["Asia", 2024],
      ["Hanavesi 2024", 3.1],
      ["Väkeä töissä", 58],
      ["Naisia", 14],
    ]),
    {
      picks: [
        { metric: "water.withdrawal", period: "2024", cell: "Luvut!B2", unit: "thousand m3" },
        { metric: "employees.total", period: "2024", cell: "Luvut!B3" },
        { metric: "diversity.women", period: "2024", cell: "Luvut!B4", unit: "count" },
      ],
    },
  ).facts;
  const thisYear = book([
    ["Asia", "Muutos", 2025],
    ["Kahvikupit", 1, 900],
    ["VÄKEÄ TÖISSÄ:", 3, 61],
    ["Naisia", 1, 15],
    ["Hanavesi 2025", 0.3, 3.4],
  ]);

  test("are offered by label, wherever the line has moved to, and never become facts by themselves", () => {
    const { facts, candidates } = answer(thisYear, {}, lastYear);
    expect(facts).toEqual([]);
    expect(
      candidates.map(({ metric, period, cell, value, unit, suggestedUnit }) => [
        metric,
        period,
        cell,
        value,
        unit,
        suggestedUnit,
      ]),
    ).toEqual([
      ["water.withdrawal", "2025", "Luvut!C5", 3.4, null, "thousand m3"],
      ["employees.total", "2025", "Luvut!C3", 61, "count", undefined],
      ["diversity.women", "2025", "Luvut!C4", 15, null, "count"],
    ]);
  });

  test("give their figures when they are accepted, without the earlier report", () => {
    const picks = answer(thisYear, {}, lastYear).candidates.map(({ metric, cell, suggestedUnit }) => ({
      metric,
      period,
      cell,
      unit: suggestedUnit,
    }));
    expect(answer(thisYear, { picks }).facts.map(({ value }) => value)).toEqual([3400, 61, expect.closeTo(24.59, 2)]);
    expect(answer(thisYear, { picks }, lastYear).candidates).toEqual([]);
  });

  test("are found under a column's heading too", () => {
    const earlier = answer("Vuosi,Väkeä,Kupit\n2024,58,7", {
      picks: [{ metric: "employees.total", period: "2024", cell: "B2" }],
    });
    expect(answer("Vuosi,Kupit,Väkeä\n2025,9,61", {}, earlier.facts).candidates).toMatchObject([
      { period, cell: "C2", value: 61 },
    ]);
  });
});
