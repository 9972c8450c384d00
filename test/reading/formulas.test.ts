// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { describe, expect, test } from "vitest";
import { cellsOf, rawWorkbook, sheetData, textsOf } from "./workbook.ts";

const RECALCULATE = '<calcPr fullCalcOnLoad="1"/>';
const formula = (text: string, saved?: number) =>
  `<c><f>${text}</f>${saved === undefined ? "" : `<v>${saved}</v>`}</c>`;
const book = (rows: (string | number)[][], settings = "") =>
  rawWorkbook({ sheets: { Data: sheetData(rows) }, settings });

describe("a formula saved with no value", () => {
  const resultOf = (text: string) => {
    const data = sheetData([[formula(text)], [10, 2.5, "note", '<c t="e"><v>#REF!</v></c>'], [4, formula("A3*2")]]);
    return cellsOf(rawWorkbook({ sheets: { Data: data, "Bob's site": sheetData([[7], [8]]) } }))[0]![0]!;
  };

  test.each([
    ["A2+B2*2-(A3/8)", "14.5"],
    ["SUM(A2:C3)", "24.5"],
    ["sum($A$2, B:B, 1)", "21.5"],
    ["SUM('Bob''s site'!A1:A9)+Data!A3", "19"],
    ["ROUND(AVERAGE(A2:A3)/3,2)", "2.33"],
    ["MAX(A2:B3)-MIN(A2:B3)", "7.5"],
    ["-2^2*50%", "2"],
    ["0.1+0.2-0.3", "0"],
    ["Z9+1E3", "1000"],
  ])("%s is worked out as %s", (text, result) => {
    expect(resultOf(text)).toMatchObject({ text: result, type: "number", isFormula: true });
  });

  test("a reference to a text is that text", () => {
    expect(resultOf("C2")).toMatchObject({ text: "note", type: "text" });
  });

  test.each([
    "VLOOKUP(A2,A2:B3,2)",
    "LOG10(A2)",
    "A1+1",
    "SUM(A:A)",
    "SUM(A2:D2)",
    "D2^0",
    "1/(A2/0)",
    "C2*2",
    "Gone!A1",
    "[1]Data!A2",
    "Rate*2",
    "A2:A3",
    "A2 A3",
    "(A2",
    `${"(".repeat(90)}1${")".repeat(90)}`,
  ])("%s stays unsaved", (text) => {
    expect(resultOf(text)).toMatchObject({ text: `=${text}`, type: "unsaved" });
  });

  test("a shared formula moves with each cell", () => {
    const first = '<c><f t="shared" si="0" ref="B1:B2">A1*$A$1</f></c>';
    expect(
      textsOf(
        book([
          [3, first],
          [5, '<c><f t="shared" si="0"/></c>'],
        ]),
      ).map((row) => row[1]),
    ).toEqual(["9", "15"]);
  });

  test("a formula whose result is the empty text is a blank", () => {
    expect(textsOf(book([[1, '<c t="str"><f>IF(A1,"",2)</f><v></v></c>']]))).toEqual([["1"]]);
  });

  test("a chain too deep and sums too many stay unsaved, and never come out wrong", () => {
    const chain = cellsOf(book([...Array.from({ length: 3000 }, (_, i) => [formula(`A${i + 2}+1`)]), [0]]));
    expect(chain[0]![0]!.type).toBe("unsaved");
    expect(chain.filter(([cell], i) => cell!.type !== "unsaved" && Number(cell!.text) !== 3000 - i)).toEqual([]);
    const sums = cellsOf(book(Array.from({ length: 2500 }, () => [1, formula("SUM(A:A)")])));
    expect(new Set(sums.map((row) => row[1]!.text))).toEqual(new Set(["2500", "=SUM(A:A)"]));
  });
});

describe("a formula saved with 0", () => {
  const lookup = formula("VLOOKUP(1,A1:A1,1)", 0);

  test("is a stand-in when the workbook asks to be calculated and holds no other result", () => {
    expect(textsOf(book([[6, formula("A1*2", 0), lookup]], RECALCULATE))).toEqual([["6", "12", "=VLOOKUP(1,A1:A1,1)"]]);
    expect(textsOf(book([[6, lookup]], RECALCULATE))).toEqual([["6", "=VLOOKUP(1,A1:A1,1)"]]);
  });

  test("is a stand-in when another 0 proves to be one, although some results were saved", () => {
    const cells = [6, formula("A1+1", 7), formula("B1*2", 0), lookup];
    expect(textsOf(book([cells], RECALCULATE))).toEqual([["6", "7", "14", "=VLOOKUP(1,A1:A1,1)"]]);
  });

  test("is a true 0 when a spreadsheet program calculated the workbook", () => {
    expect(textsOf(book([[6, formula("A1*2", 0), lookup]]))).toEqual([["6", "0", "0"]]);
    const cells = [6, formula("A1+1", 7), formula("A1-6", 0), lookup];
    expect(textsOf(book([cells], RECALCULATE))).toEqual([["6", "7", "0", "0"]]);
  });
});
