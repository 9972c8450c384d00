import Papa from "papaparse";
import type { Cell, OutputSheet } from "./sheet.ts";

/** Text that a spreadsheet program may run as a formula. Some ignore leading spaces, or accept full-width signs. */
const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/**
 * The file starts with a byte-order mark, because Excel otherwise does not read it as UTF-8. Text that looks like a
 * formula gets a leading apostrophe, so that it is not run.
 */
export function csvText(table: Cell[][]): string {
  return `\ufeff${Papa.unparse(table, { escapeFormulae: FORMULA_START })}\r\n`;
}

export function writeCsv({ columns, rows }: OutputSheet): Blob {
  const values = Array.from(rows, (row) => row.map((cell) => (typeof cell === "object" && cell ? cell.value : cell)));
  return new Blob([csvText([columns.map(({ header }) => header), ...values])]);
}
