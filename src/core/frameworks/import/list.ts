// Finds the list of positions in a spreadsheet.
import { openGrid } from "../../reading/formats/open.ts";
import type { CellInfo, Sheet } from "../../reading/formats/shared/grid.ts";
import { type Decimal, decimalEvidence } from "../../reading/labels/numbers.ts";
import { UnreadableFile } from "../../reading/model/unreadable.ts";
import { type Columns, FIELDS, type Field, findColumns, MONEY_FIELDS } from "./columns.ts";
import { digitsOf } from "./money-text.ts";

export const MAX_ROWS = 10_000;
const HEADER_WITHIN_ROWS = 20;
const MAX_CELL_LENGTH = 250;
const MAX_COLUMNS = 100;

export interface ListOptions {
  sheet?: string;
  /** The person's own choice of columns, which replaces ours. */
  columns?: Columns;
  period?: string;
  decimal?: Decimal;
}

export interface ListCell {
  text: string;
  info: CellInfo | undefined;
}

export interface ListRow {
  /** As a spreadsheet numbers it. */
  row: number;
  cells: Partial<Record<Field, ListCell>>;
}

export interface List {
  /** The names of the sheets that are not hidden. */
  sheets: string[];
  sheet: string | null;
  headerRow: number;
  headings: string[];
  columns: Columns;
  /** Null if the file does not settle whether "1.250" is more or less than a thousand. */
  decimal: Decimal | null;
  rows: ListRow[];
}

function clean(text: string): string {
  return text
    .slice(0, MAX_CELL_LENGTH)
    .replace(/\p{Cf}/gu, "")
    .replace(/[\p{Cc}\s]+/gu, " ")
    .trim()
    .toWellFormed();
}

interface Header {
  sheet: Sheet;
  index: number;
  headings: string[];
  columns: Columns;
  score: number;
}

/** The row near the top with the most known headings. With none, it is the first row of several cells. */
function headerOf(sheet: Sheet, period: string | null): Header {
  let best: Header = { sheet, index: 0, headings: [], columns: {}, score: -1 };
  let seen = 0;
  sheet.scan((cells, index, info) => {
    const headings = cells.slice(0, MAX_COLUMNS).map(clean);
    const visible = headings.map((heading, column) => (info?.[column]?.isHidden ? "" : heading));
    const columns = findColumns(visible, period);
    const score = headings.filter(Boolean).length < 2 ? 0 : 1 + Object.keys(columns).length;
    if (score > best.score) best = { sheet, index, headings, columns, score };
    return ++seen < HEADER_WITHIN_ROWS ? undefined : false;
  });
  return best;
}

function rowsBelow({ sheet, index: headerIndex }: Header, columns: Columns): ListRow[] {
  const rows: ListRow[] = [];
  sheet.scan((texts, index, info) => {
    if (index <= headerIndex) return;
    const cells: ListRow["cells"] = {};
    for (const field of FIELDS) {
      const column = columns[field] ?? -1;
      const text = clean(texts[column] ?? "");
      if (text !== "" || info?.[column]?.type === "unsaved") cells[field] = { text, info: info?.[column] };
    }
    if (Object.keys(cells).length === 0) return;
    if (rows.push({ row: index + 1, cells }) > MAX_ROWS) {
      const message = `A list holds at most ${MAX_ROWS.toLocaleString("en")} positions. Split it into several files.`;
      throw new UnreadableFile("too-many-rows", message);
    }
  });
  return rows;
}

/** A workbook's own numbers always have a decimal point, so only typed text says anything. */
function decimalOf(rows: ListRow[], separator: string | null): Decimal | null {
  const marks = new Set<Decimal>();
  for (const { cells } of rows) {
    for (const field of [...MONEY_FIELDS, "ownership"] as const) {
      const cell = cells[field];
      const mark = cell && cell.info?.type !== "number" ? decimalEvidence(digitsOf(cell.text)) : null;
      if (mark === "." || mark === ",") marks.add(mark);
    }
  }
  if (marks.size === 1) return marks.has(".") ? "." : ",";
  return marks.size === 0 && separator === "," ? "." : null;
}

/** Throws `UnreadableFile`. Without a `sheet`, it takes the visible one with the best headings. */
export function readList(bytes: Uint8Array, options: ListOptions): List {
  const grid = openGrid(bytes);
  const visible = grid.sheets.filter(({ isHidden }) => !isHidden);
  const wanted = visible.filter(({ name }) => options.sheet === undefined || name === null || name === options.sheet);
  const [header] = wanted.map((sheet) => headerOf(sheet, options.period ?? null)).sort((a, b) => b.score - a.score);
  if (!header) throw new UnreadableFile("empty", "The workbook has no such sheet, or it is hidden.");
  const columns = options.columns ?? header.columns;
  const rows = rowsBelow(header, columns);
  return {
    sheets: visible.flatMap(({ name }) => name ?? []),
    sheet: header.sheet.name,
    headerRow: header.index + 1,
    headings: header.headings,
    columns,
    decimal: options.decimal ?? decimalOf(rows, grid.separator),
    rows,
  };
}
