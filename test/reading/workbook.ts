import { strToU8, zipSync } from "fflate";
import { openGrid } from "../../src/core/reading/formats/open.ts";
import type { CellInfo } from "../../src/core/reading/formats/shared/grid.ts";

interface Parts {
  /** The XML inside each sheet's <worksheet>, by the sheet's name. */
  sheets: Record<string, string>;
  strings?: string;
  styles?: string;
  settings?: string;
  /** "hidden" or "veryHidden", by the sheet's name. */
  states?: Record<string, string>;
}

/** Builds a workbook from raw XML, for what no spreadsheet library would write. */
export function rawWorkbook({ sheets, strings = "", styles = "", settings = "", states = {} }: Parts): Uint8Array {
  const names = Object.keys(sheets);
  const listed = names
    .map((name, i) => `<sheet name="${name}" state="${states[name] ?? "visible"}" r:id="rId${i}"/>`)
    .join("");
  const related = names.map((_, i) => `<Relationship Id="rId${i}" Type="x/worksheet" Target="worksheets/s${i}.xml"/>`);
  return zipSync({
    "xl/workbook.xml": strToU8(`<workbook>${settings}<sheets>${listed}</sheets></workbook>`),
    "xl/_rels/workbook.xml.rels": strToU8(`<Relationships>${related.join("")}</Relationships>`),
    "xl/sharedStrings.xml": strToU8(`<sst>${strings}</sst>`),
    "xl/styles.xml": strToU8(`<styleSheet>${styles}</styleSheet>`),
    ...Object.fromEntries(
      names.map((name, i) => [`xl/worksheets/s${i}.xml`, strToU8(`<worksheet>${sheets[name]}</worksheet>`)]),
    ),
  });
}

/** Rows as <sheetData>. A text that starts with "<" is taken as a cell's own XML. */
export function sheetData(rows: (string | number)[][]): string {
  const cell = (value: string | number): string => {
    if (typeof value === "number") return `<c><v>${value}</v></c>`;
    return value.startsWith("<") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return `<sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>`;
}

/** The cells of a file's sheet with what is known of each, and with merged ranges filled. Empty rows are left out. */
export function cellsOf(bytes: Uint8Array, sheet = 0): ({ text: string } & Partial<CellInfo>)[][] {
  const rows: ReturnType<typeof cellsOf> = [];
  openGrid(bytes).sheets[sheet]?.scan((cells, _row, info) => {
    rows.push(cells.map((text, column) => ({ text, ...info?.[column] })));
  }, true);
  return rows;
}

export function textsOf(bytes: Uint8Array, sheet = 0): string[][] {
  return cellsOf(bytes, sheet).map((row) => row.map(({ text }) => text));
}
