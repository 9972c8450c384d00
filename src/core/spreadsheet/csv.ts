import Papa from "papaparse";
import type { Sheet } from "./sheet.ts";

/** Spreadsheets skip leading space before a formula, and some take the full-width signs too. */
const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** With a byte-order mark, or Excel takes UTF-8 for the local code page. Text like a formula gains an apostrophe. */
export function writeCsv({ columns, rows }: Sheet): Blob {
  const table = [columns.map(({ header }) => header), ...rows];
  return new Blob(["\ufeff", Papa.unparse(table, { escapeFormulae: FORMULA_START }), "\r\n"]);
}
