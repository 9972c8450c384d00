// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import { describe, expect, test } from "vitest";
import { openGrid } from "../../src/core/reading/formats/open.ts";
import { cellsOf, rawWorkbook, sheetData, textsOf } from "./workbook.ts";

const oneRow = (cells: (string | number)[], parts = {}) =>
  rawWorkbook({ sheets: { Data: sheetData([cells]) }, ...parts });

describe("number formats", () => {
  const shown = (code: string, value: number) => {
    const escaped = code.replaceAll('"', "&quot;").replaceAll("<", "&lt;");
    const styles = `<numFmt numFmtId="164" formatCode="${escaped}"/><cellXfs><xf numFmtId="164"/></cellXfs>`;
    return cellsOf(oneRow([value], { styles }))[0]![0]!;
  };

  test.each([
    ["a scale letter", "0.0,\\k", 61_700, "61700"],
    ["a quoted scale letter", '0.0,,"M"', 2_450_000, "2450000"],
    ["an unquoted scale letter", "0.0,,M", 2_450_000, "2450000"],
    ["a scale word and a currency", '#,##0.0,," Mio. €"', 2_450_000, "2450000 €"],
    ["a currency and a scale letter", '"$"0.0,,"m"', 2_450_000, "2450000 $"],
    ["a scale that depends on the size", '[>=1000000]0.0,,"M";[>=1000]0.0,"K";0', 640, "640"],
    ["a unit that depends on the size", '[>=1000]0.0," t";0" kg"', 6400, "6400"],
    ["tens of thousands", '0\\.0,"万"', 123_000, "123000"],
    ["a scale into another unit", '#,##0," MWh"', 61_700, "61.7 MWh"],
    ["a scale into a unit that starts like a scale letter", '0.0,," m³"', 2_500_000, "2.5 m³"],
    ["a percentage with a condition", '[<0.01]"<1%";0%', 0.25, "25%"],
    ["a literal percent sign", "0.0\\%", 25.4, "25.4%"],
    ["a duration", "[h]:mm", 12.53125, "300.75 h"],
    ["a duration in minutes", "[mm]:ss", 0.0625, "1.5 h"],
    ["a unit", 'General" days"', 14, "14 days"],
    ["a currency with a locale", "[$€-407]\\ #,##0.00", 99.5, "99.5 €"],
    ["a currency code", '"CHF "0', 2024, "2024 CHF"],
    ["an accounting format", '_-* #,##0\\ "zł"_-;\\-* #,##0\\ "zł"_-;_-* "-"_-', 870, "870 zł"],
    ["a locale and a colour alone", "[$-409][Blue]#,##0_);(#,##0)", 870, "870"],
    ["an exponent", "0.00E+00", 12_300, "12300"],
    ["a year typed into a date cell", "dd/mm/yyyy", 2024, "2024"],
  ])("%s gives a number", (_name, code, value, text) => {
    expect(shown(code, value)).toMatchObject({ text, type: "number" });
  });

  test.each([
    ['"FY"0', 2024, "FY2024", "text"],
    ['"FY"00', 9, "FY09", "text"],
    ['"FY"yy', 45_473, "FY24", "text"],
    ['0"年度"', 2024, "2024年度", "text"],
    ["0\\F", 2026, "2026F", "text"],
    ['"Scope "General', 2, "Scope 2", "text"],
    ["h:mm AM/PM", 0.3125, "7:30", "text"],
    ['yyyy"年"m"月"', 45_473, "2024-06", "date"],
    ["[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", 45_473, "2024-06-30", "date"],
    ["yyyy-mm-dd hh:mm:ss.000", 45_473.5, "2024-06-30", "date"],
  ])("%s shows %d as %s", (code, value, text, type) => {
    expect(shown(code, value)).toMatchObject({ text, type });
  });

  test("a scale that nothing in the cell names is kept with the cell, as are the decimals shown", () => {
    expect(shown("#,##0.0,", 61_740)).toMatchObject({ text: "61.74", scale: 1000, decimals: 1 });
    expect(shown("0.00", 1.23456)).toMatchObject({ text: "1.23456", scale: undefined, decimals: 2 });
    expect(shown("General", 1.5).decimals).toBeUndefined();
  });
});

describe("what a workbook knows of a cell", () => {
  const styles = `<fonts><font/><font><b/></font><font><strike/><b val="0"/></font><font><vertAlign val="superscript"/></font></fonts>
    <cellStyleXfs><xf fontId="1"/></cellStyleXfs>
    <cellXfs><xf/><xf fontId="1"/><xf fontId="2"/><xf><alignment horizontal="left" indent="2"/></xf>
    <xf><alignment horizontal="right" indent="1"/></xf><xf fontId="3"/></cellXfs>`;
  const inline = (content: string, style = 0) => `<c s="${style}" t="inlineStr"><is>${content}</is></c>`;
  const run = (text: string, font = "") => `<r>${font && `<rPr>${font}</rPr>`}<t>${text}</t></r>`;

  test("bold, strike-through and indent", () => {
    const [row] = cellsOf(
      oneRow(
        [0, 1, 2, 3, 4].map((style) => inline("<t>Fleet</t>", style)),
        { styles },
      ),
    );
    expect(row!.map(({ isBold, isStruck, indent }) => [isBold, isStruck, indent])).toEqual([
      [false, false, 0],
      [true, false, 0],
      [false, true, 0],
      [false, false, 2],
      [false, false, 0],
    ]);
  });

  test("a text is struck when every run is, and loses the runs that are struck alone", () => {
    const cells = [
      inline(run("Old ", "<strike/>") + run("depot", "<strike/><b/>")),
      inline(run("120", "<strike/>") + run("135")),
      inline(run("120") + run("135", "<i/>"), 2),
    ];
    expect(cellsOf(oneRow(cells, { styles }))[0]).toMatchObject([
      { text: "Old depot", isStruck: true, isBold: false },
      { text: "135", isStruck: false },
      { text: "135", isStruck: false },
    ]);
  });

  test("raised footnote digits stay apart from the figure, in shared and inline texts and in a cell of their own", () => {
    const marked = run("573") + run("2", '<vertAlign val="superscript"/>');
    const cells = ['<c t="s"><v>0</v></c>', inline(marked), '<c s="5"><v>4</v></c>'];
    expect(textsOf(oneRow(cells, { styles, strings: `<si>${marked}</si>` }))).toEqual([["573²", "573²", "⁴"]]);
  });

  test("CDATA is text, whatever it holds, and a comment is nothing", () => {
    const cells = [
      inline("<t>R&amp;D <![CDATA[<5 t> &amp;]]> more</t>"),
      "<!-- <c><v>9</v></c> -->",
      "<c><v><![CDATA[7]]></v></c>",
    ];
    expect(textsOf(oneRow(cells))).toEqual([["R&D <5 t> &amp; more", "7"]]);
  });

  test("errors and dates have their own types", () => {
    const cells = ['<c t="e"><f>NA()</f><v>#N/A</v></c>', '<c t="d"><v>2024-03-01T00:00:00</v></c>', "#N/A"];
    expect(cellsOf(oneRow(cells))[0]).toMatchObject([
      { text: "#N/A", type: "error", isFormula: true },
      { text: "2024-03-01", type: "date", isFormula: false },
      { text: "#N/A", type: "text" },
    ]);
  });

  test("hidden rows and columns, and those of no height or width", () => {
    const columns =
      '<cols><col min="2" max="2" hidden="1"/><col min="3" max="3" width="0"/><col min="4" max="9" width="0.5"/></cols>';
    const rows = ['ht="15"', 'hidden="true"', 'ht="0"'].map(
      (how) => `<row ${how}>${"<c><v>1</v></c>".repeat(4)}</row>`,
    );
    const cells = cellsOf(rawWorkbook({ sheets: { Data: `${columns}<sheetData>${rows.join("")}</sheetData>` } }));
    expect(cells.map((row) => row.map(({ isHidden }) => Number(isHidden)).join(""))).toEqual(["0110", "1111", "1111"]);
  });

  test("hidden and very hidden sheets", () => {
    const bytes = rawWorkbook({ sheets: { A: "", B: "", C: "" }, states: { B: "hidden", C: "veryHidden" } });
    expect(openGrid(bytes).sheets.map(({ isHidden }) => isHidden)).toEqual([false, true, true]);
  });

  test("empty cells keep their places, with or without addresses", () => {
    const cells = [
      '<c r="A1" s="1"/><c r="B1" s="1"/>',
      "<c><v>1</v></c>",
      '<c s="1"/>',
      "<c><v>2</v></c>",
      '<c r="G1"><v>3</v></c>',
    ];
    expect(textsOf(oneRow(cells))).toEqual([["", "", "1", "", "2", "", "3"]]);
  });

  test("a merged heading fills its range with its style, and a merged amount stands once", () => {
    const money =
      '<numFmt numFmtId="164" formatCode="0\\ €"/><fonts><font><b/></font></fonts><cellXfs><xf numFmtId="164"/></cellXfs>';
    const sheets = { Data: `${sheetData([["Costs"], [40]])}<mergeCell ref="A1:B1"/><mergeCell ref="A2:B2"/>` };
    const heading = { text: "Costs", isBold: true };
    expect(cellsOf(rawWorkbook({ sheets, styles: money }))).toMatchObject([[heading, heading], [{ text: "40 €" }]]);
  });

  test("a sheet too large to hold gives the same cells as a small one", () => {
    const row = (i: number) => [
      inline(`<t><![CDATA[Meter <${i}>]]></t>`, 1),
      (i * 7919) % 10_007,
      inline(run("a") + run("b", "<strike/>")),
    ];
    const sheet = (rows: number) =>
      `${sheetData(Array.from({ length: rows }, (_, i) => row(i)))}<mergeCell ref="C1:D1"/>`;
    const [small, large] = [50, 16_000].map((rows) => cellsOf(rawWorkbook({ sheets: { Data: sheet(rows) }, styles })));
    expect(large!.slice(0, 50)).toEqual(small);
    expect(large!.filter((cells, i) => cells[0]!.text === `Meter <${i}>` && cells[2]!.text === "a")).toHaveLength(
      16_000,
    );
  });
});

test('a CSV cell written as ="text" is that text', () => {
  const csv = '="Site",="007","=""1,5""",=A1\n="a,b",="",2,3';
  expect(textsOf(Buffer.from(csv))).toEqual([
    ["Site", "007", "1,5", "=A1"],
    ["a,b", "", "2", "3"],
  ]);
});
