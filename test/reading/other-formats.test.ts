// biome-ignore-all lint/style/noNonNullAssertion: a missing value fails the test
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openGrid } from "../../src/core/reading/formats/open.ts";
import { LIMITS } from "../../src/core/reading/model/limits.ts";
import { UnreadableFile } from "../../src/core/reading/model/unreadable.ts";
import { encodeAs, rawOds, rawSpreadsheetXml, rawXls, record, savedAs } from "./saved-files.ts";
import { cellsOf, textsOf } from "./workbook.ts";

const TABLE = [
  ["Größe", 2024],
  ["1.234,5", "03/04/2024"],
  ["Water", 0.125],
];
const expectRefusal = (bytes: Uint8Array, code: string) =>
  expect(() => openGrid(bytes)).toThrow(expect.objectContaining({ code }));

test.each([
  ["xls", "xls"],
  ["ods", "ods"],
  ["xlml", "xml"],
  ["html", "html"],
] as const)("a table saved as %s keeps its numbers, and its texts as typed", (type, format) => {
  const bytes = savedAs(type, TABLE);
  expect(openGrid(bytes).format).toBe(format);
  expect(textsOf(bytes)).toEqual(TABLE.map((row) => row.map(String)));
  expect(cellsOf(bytes)[1]).toMatchObject([{ type: "text" }, { type: "text" }]);
});

test.each(["biff5", "biff2"] as const)("%s, which some old systems still write, is an .xls file too", (type) => {
  expect(textsOf(savedAs(type, [["Water", 12.5]]))).toEqual([["Water", "12.5"]]);
});

describe(".xls", () => {
  const font = ({ weight = 400, flags = 0, script = 0 }) =>
    record(0x31, 200, flags, 0, weight, script, 0, 0, Buffer.from("\x01\0A"));
  const style = (fontIndex: number, format = 0, indent = 0) =>
    record(0xe0, fontIndex, format, 0, 0, indent, 0, 0, 0, 0, 0);
  const styles = [
    ...[{}, { weight: 700 }, { flags: 8 }, {}, { script: 1 }].map(font),
    ...[style(0), style(1, 0, 2), style(2), style(0, 10), style(0, 14)],
  ];
  const double = (value: number) => Buffer.from(new Float64Array([value]).buffer);
  const number = (row: number, column: number, xf: number, value: number) =>
    record(0x203, row, column, xf, double(value));
  const formula = (column: number, result: number, flags: number) =>
    record(0x06, 0, column, 0, double(result), flags, 0, 0, 3, Buffer.from([0x1e, 1, 0]));

  test("fonts, indents, formats, errors, and hidden rows and columns", () => {
    const sheet = [
      record(0x7d, 1, 1, 2000, 0, 1, 0),
      record(0x208, 2, 0, 1, 255, 0, 0, 0x20, 0),
      ...[1, 2, 3].map((xf, column) => number(0, column, xf, 0.5)),
      number(1, 0, 4, 45_473),
      record(0x205, 2, 0, 0, Buffer.from([0x07, 1])),
    ];
    expect(cellsOf(rawXls(styles, sheet))).toMatchObject([
      [{ isBold: true, indent: 2, isHidden: false }, { isStruck: true, isHidden: true }, { text: "50%" }],
      [{ text: "2024-06-30", type: "date" }],
      [{ text: "#DIV/0!", type: "error", isHidden: true }],
    ]);
  });

  test("a raised footnote digit stays apart from its figure, after a text that runs over two records", () => {
    const strings = [
      record(0xfc, 2, 0, 2, 0, 5, Buffer.from("\0Wat")),
      record(0x3c, Buffer.from("\x01e\0r\0"), 4, Buffer.from("\x08"), 1, Buffer.from("5732"), 3, 5),
    ];
    const cells = [0, 1].map((index) => record(0xfd, 0, index, 0, index, 0));
    expect(textsOf(rawXls([...styles, ...strings], cells))).toEqual([["Water", "573²"]]);
  });

  test("a script's stand-in 0 is not a figure, but a calculated 0 is", () => {
    expect(cellsOf(rawXls(styles, [formula(0, 0, 2)]))[0]).toMatchObject([{ type: "unsaved" }]);
    expect(cellsOf(rawXls(styles, [formula(0, 0, 0)]))[0]).toMatchObject([{ text: "0", isFormula: true }]);
    expect(textsOf(rawXls(styles, [formula(0, 0, 2), formula(1, 7, 2)]))).toEqual([["0", "7"]]);
  });

  test("Excel 95's texts are in the code page that the workbook names", () => {
    const label = record(0x204, 0, 0, 0, 6, encodeAs("windows-1250", "Ciepło"));
    expect(textsOf(rawXls([record(0x42, 1250)], [label], 0x500))).toEqual([["Ciepło"]]);
  });

  test("one file's number formats do not reach the next file", () => {
    const crowns = record(0x41e, 44, 5, Buffer.from('\x000"kr"'));
    const book = (formats: Buffer[]) => rawXls([...formats, style(0, 44)], [number(0, 0, 0, 12)]);
    expect([textsOf(book([crowns])), textsOf(book([]))].flat(2)).toEqual(["12 kr", "12"]);
  });

  test("refusals", () => {
    expectRefusal(rawXls([record(0x2f, 1, 1, 1)], []), "protected");
    expectRefusal(rawXls(styles, [number(0, 0, 0, 1)]).subarray(0, -4), "damaged");
    const many = Array.from({ length: LIMITS.library.cells + 1 }, (_, row) => number(row, 0, 0, 1));
    expectRefusal(rawXls([], many), "old-xls");
  });
});

describe(".ods", () => {
  const cell = (value: number, more = "") =>
    `<table:table-cell ${more} office:value-type="float" office:value="${value}"><text:p>?</text:p></table:table-cell>`;
  const row = (cells: string, more = "") => `<table:table-row ${more}>${cells}</table:table-row>`;
  const table = (rows: string, more = "") => `<table:table table:name="Data" ${more}>${rows}</table:table>`;
  const styles = `
    <number:number-style style:name="N1"><number:number number:decimal-places="1" number:display-factor="1000"/><number:text>k</number:text></number:number-style>
    <number:percentage-style style:name="N2"><number:number number:decimal-places="0"/><number:text>%</number:text></number:percentage-style>
    <style:style style:name="scaled" style:data-style-name="N1"/><style:style style:name="share" style:data-style-name="N2"/>
    <style:style style:name="struck"><style:text-properties style:text-line-through-style="solid" fo:font-weight="bold"/><style:paragraph-properties fo:margin-left="0.353cm"/></style:style>
    <style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>
    <style:style style:name="away"><style:table-properties table:display="false"/></style:style>`;

  test("formats, fonts, footnotes, formulas with no value, and what is hidden", () => {
    const columns =
      '<table:table-column table:default-cell-style-name="share"/><table:table-column table:visibility="collapse"/>';
    const marked =
      '<table:table-cell office:value-type="string"><text:p>573<text:span text:style-name="T1">2</text:span></text:p></table:table-cell>';
    const rows = [
      row(
        `${cell(0.25) + cell(61_700, 'table:style-name="scaled"') + marked}<table:table-cell table:formula="of:=1+1"/>`,
      ),
      row(cell(3, 'table:style-name="struck"'), 'table:visibility="filter"'),
    ];
    const bytes = rawOds(table(columns + rows.join(""), 'table:style-name="away"'), styles);
    expect(cellsOf(bytes)).toMatchObject([
      [{ text: "25%", isHidden: false }, { text: "61700", isHidden: true }, { text: "573²" }, { type: "unsaved" }],
      [{ text: "3", isStruck: true, isBold: true, indent: 1, isHidden: true }],
    ]);
    expect(openGrid(bytes).sheets[0]!.isHidden).toBe(true);
  });

  test("repeated cells are read, a million empty rows cost nothing, and names are kept", () => {
    const empty = row(
      '<table:table-cell table:number-columns-repeated="16384"/>',
      'table:number-rows-repeated="1048000"',
    );
    const name = `<table:named-range table:name="Sites" table:cell-range-address="$'St. Ives'.$A$1:.$B$2"/>`;
    const bytes = rawOds(
      table(row(cell(4, 'table:number-columns-repeated="2"'), 'table:number-rows-repeated="2"') + empty) + name,
    );
    expect(textsOf(bytes).flat()).toEqual(["4", "4", "4", "4"]);
    expect(openGrid(bytes).names?.get("Sites")).toMatchObject({ sheet: "St. Ives", rows: { first: 0, last: 1 } });
  });

  test("a small file that would unfold into too much is refused", () => {
    const repeated = (rows: string) =>
      rawOds(table(row(cell(1, 'table:number-columns-repeated="900"'), `table:number-rows-repeated="${rows}"`)));
    expectRefusal(repeated("1000000"), "too-large");
    expectRefusal(repeated("1e9"), "damaged");
    expectRefusal(rawOds(table(row(cell(1).replace("</text:p>", "$&$&")))), "damaged");
    expectRefusal(rawOds(" ".repeat(LIMITS.library.unpackedBytes)), "too-large-unpacked");
  });
});

describe("Excel 2003 XML", () => {
  const cell = (style: string, type: string, value: string) =>
    `<Cell ss:StyleID="${style}"><Data ss:Type="${type}">${value}</Data></Cell>`;

  test("styles, dates, footnotes, CDATA, formulas with no value, and hidden rows", () => {
    const styles = `<Style ss:ID="a" ss:Parent="a"><NumberFormat ss:Format="Percent"/></Style>
      <Style ss:ID="b" ss:Parent="a"><Font ss:Bold="1" ss:StrikeThrough="1"/><Alignment ss:Indent="1"/></Style><Style ss:ID="c"/>`;
    const first =
      cell("b", "Number", "0.5") +
      cell("c", "DateTime", "2024-06-30T00:00:00.000") +
      cell("c", "String", "<Font>573</Font><Sup>2</Sup>");
    const second = `${cell("a", "String", "<![CDATA[<5 & more]]>")}<Cell ss:Formula="=R1C1/2"/>`;
    expect(cellsOf(rawSpreadsheetXml(`<Row>${first}</Row><Row ss:Hidden="1">${second}</Row>`, styles))).toMatchObject([
      [
        { text: "50%", isBold: true, isStruck: true, indent: 1 },
        { text: "2024-06-30", type: "date" },
        { text: "573²" },
      ],
      [{ text: "<5 & more", isHidden: true }, { type: "unsaved" }],
    ]);
  });

  test("attributes may stand in single quotes", () => {
    const row = `<Row><Cell ss:Index='2'><Data ss:Type='String'>Bob's "own"</Data></Cell></Row>`;
    expect(textsOf(rawSpreadsheetXml(row))).toEqual([["", `Bob's "own"`]]);
  });

  test("a file that is cut off, or has a position that is no number, is damaged", () => {
    expectRefusal(rawSpreadsheetXml("<Row/>").subarray(0, -20), "damaged");
    expectRefusal(rawSpreadsheetXml('<Row><Cell ss:Index="Infinity"><Data>1</Data></Cell></Row>'), "damaged");
  });
});

describe("a web page", () => {
  const page = `<meta charset="utf-8"><style>td { color: red }</style><h1>Report 2024</h1>
    <TABLE><tr><th rowspan=2>Site<th colspan="2">Abf&auml;lle (m&sup3;)
    <tr><td>1&#160;234,5</td><td>573<sup>2</sup></td></tr><!-- <tr><td>9</td></tr> -->
    <tr style="display:none"><td>&nbsp;&nbsp;<s>Old &amp;amp;</s></td><td></td><td>a<br>b</td></tr></TABLE>
    <table><tr><td>Next</td></tr></table>`;
  const texts = [
    ["Report 2024"],
    ["Site", "Abfälle (m³)", "Abfälle (m³)"],
    ["Site", "1\u00a0234,5", "573²"],
    ["Old &amp;", "", "a\nb"],
    ["Next"],
  ];

  test("is one sheet, with its headings, spans, entities, footnotes and emphasis", () => {
    expect(textsOf(Buffer.from(page))).toEqual(texts);
    const [, header, , hidden] = cellsOf(Buffer.from(page));
    expect([header![0], hidden![0]]).toMatchObject([{ isBold: true }, { isStruck: true, isHidden: true, indent: 1 }]);
  });

  test.each([
    ["quoted-printable", page.replaceAll("=", "=3D").replace("Report", "Re=\r\nport")],
    ["base64", btoa(page).replace(/.{76}/g, "$&\r\n")],
  ])("may be saved as a single file in %s", (encoding, body) => {
    const part = `--cut\r\nContent-Transfer-Encoding: ${encoding}\r\nContent-Type: text/html\r\n\r\n${body}\r\n--cut--`;
    expect(
      textsOf(Buffer.from(`MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="cut"\r\n\r\n${part}`)),
    ).toEqual(texts);
  });

  test("is refused past the limits", () => {
    expectRefusal(Buffer.from(`<table>${" ".repeat(LIMITS.library.bytes)}`), "too-large");
    expectRefusal(Buffer.from(`<table>${"<tr><td>1".repeat(LIMITS.library.cells + 1)}`), "too-large");
    expectRefusal(Buffer.from(`<table>${"<tr><td rowspan=9999>1".repeat(900)}`), "too-large");
  });
});

test("a file of any of these formats with bytes changed is read or refused, and never fails otherwise", async () => {
  const files = (["xls", "biff5", "ods", "xlml", "html"] as const).map((type) => savedAs(type, TABLE));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 20 });
  const property = fc.property(fc.constantFrom(...files), edits, (file, changes) => {
    const bytes = Uint8Array.from(file);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    try {
      cellsOf(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(UnreadableFile);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 600 });
});
