import { cellName } from "../../spreadsheet/cells.ts";
import { LIMITS } from "../model/limits.ts";
import { cellTooLong, type Grid, type RowVisitor, tooManyColumns, tooManyRows } from "./shared/grid.ts";

const SEPARATORS = ["\t", ";", "|", ","];
const QUOTE = 34;
const LF = 10;
const CR = 13;
const SPACE = 32;
const EQUALS = 61;

export function openCsv(whole: string): Grid {
  // Take the separator from a first line such as "sep=;". Like Excel, do not count that line as a row.
  const declared = /^"?sep=(.)"?[,;\t]*(\r\n|\r|\n)/i.exec(whole.slice(0, 200));
  const text = declared ? whole.slice(declared[0].length) : whole;
  const head = text.slice(0, 64 * 1024);
  const separator = declared?.[1] ?? bestSeparator((candidate) => firstRows(head, candidate)) ?? ",";
  const inner = separatorInsideQuotedLines(firstRows(head, separator));
  const scan = (visit: RowVisitor): void =>
    scanCsv(text, separator, inner ? (cells, row) => visit(splitLine(cells, inner), row, null) : visit);
  return { format: "csv", separator: inner ?? separator, sheets: [{ name: null, isHidden: false, scan }] };
}

/**
 * Finds the real separator if each line is one quoted cell. That happens when a CSV is opened with the wrong separator
 * and saved again.
 */
function separatorInsideQuotedLines(rows: string[][]): string | null {
  if (rows.length < 2 || rows.some((cells) => cells.slice(1).some(Boolean))) return null;
  const inner = bestSeparator((candidate) => rows.map((cells) => splitLine(cells, candidate)));
  return inner && splitLine(rows[0] ?? [], inner).length > 1 ? inner : null;
}

function splitLine(cells: string[], separator: string): string[] {
  return cells.length === 1 || !cells[1] ? (firstRows(cells[0] ?? "", separator)[0] ?? cells) : cells;
}

function firstRows(text: string, separator: string): string[][] {
  const rows: string[][] = [];
  try {
    scanCsv(text, separator, (cells) => (rows.push(cells) < 200 ? undefined : false));
  } catch {
    // Ignore the error: a wrong separator can exceed a limit. If the right one does too, the full scan reports it.
  }
  return rows;
}

/**
 * Picks the separator that splits most rows into the same number of cells. A comma loses a tie, because numbers contain
 * commas too.
 */
function bestSeparator(rowsWith: (separator: string) => string[][]): string | null {
  let best: { separator: string | null; score: number } = { separator: null, score: 0 };
  for (const separator of SEPARATORS) {
    const rows = rowsWith(separator).filter((cells) => cells.length > 1);
    const rowsByWidth = new Map<number, number>();
    for (const { length } of rows) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    const clean = rows.filter((cells) => !cells.some((cell) => /\t|;[\d"]|"[,;|]|[,|]"/.test(cell))).length;
    const score = (rows.length + clean + Math.max(0, ...rowsByWidth.values())) * (separator === "," ? 0.8 : 1);
    if (score > best.score) best = { separator, score };
  }
  return best.separator;
}

/**
 * Parses CSV (RFC 4180) as leniently as a spreadsheet program. Papa Parse is not used, because it allows only one kind
 * of line ending in a file, and cannot stop at a limit inside a row.
 */
function scanCsv(text: string, separator: string, visit: RowVisitor): void {
  const separatorCode = separator.charCodeAt(0);
  const end = text.length;
  let at = 0;
  for (let row = 0; at < end; row++) {
    const cells: string[] = [];
    let code = separatorCode;
    while (code === separatorCode) {
      let quoted = "";
      const first = text.charCodeAt(at);
      // Skip a space or "=" before the opening quote. Exporters write ="text" so that Excel keeps the text as typed.
      const open = (first === SPACE || first === EQUALS) && first !== separatorCode ? at + 1 : at;
      const close = text.charCodeAt(open) === QUOTE ? closingQuote(text, open) : -1;
      if (close >= 0) {
        quoted = text.slice(open + 1, close).replaceAll('""', '"');
        if (quoted.charCodeAt(0) === EQUALS) quoted = /^="([^"]*)"$/.exec(quoted)?.[1] ?? quoted;
        at = close + 1;
      }
      const start = at;
      for (code = LF; at < end; at++) {
        const next = text.charCodeAt(at);
        if (next === separatorCode || (next <= CR && (next === LF || next === CR))) {
          code = next;
          break;
        }
      }
      const cell = quoted + text.slice(start, at++);
      if (cell.length > LIMITS.cellLength) throw cellTooLong(`Cell ${cellName(row, cells.length)}`);
      if (cells.length < LIMITS.columns) cells.push(cell);
      else if (cell !== "") throw tooManyColumns(row);
    }
    if (code === CR && text.charCodeAt(at) === CR && text.charCodeAt(at + 1) === LF) at++;
    if (code === CR && text.charCodeAt(at) === LF) at++;
    if (cells.length === 1 && cells[0] === "") continue;
    if (row >= LIMITS.rows) throw tooManyRows();
    if (visit(cells, row, null) === false) return;
  }
}

/**
 * Finds the closing quote. Returns -1 if the opening one is a stray, so that it does not merge the following rows into
 * one cell.
 */
function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
  const isMidCell = close >= 0 && text.charCodeAt(close + 1) >= 48 && /[\p{L}\d]/u.test(text.charAt(close + 1));
  return isMidCell ? -1 : close;
}
