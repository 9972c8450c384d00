import { filledCells, isYearLike, type Row } from "./cell-kinds.ts";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** Undoes what merging cells and extracting text do to a heading. `margin` is the sheet's first column in use. */
export function tidy(row: Row, margin: number): Row {
  return { ...row, cells: withoutGluedMarks(withMonthNames(unmerged(row.cells, margin))) };
}

/** A heading that is merged across the table from its left edge stands once. */
function unmerged(cells: string[], margin: number): string[] {
  const start = cells.findIndex((cell) => cell.trim() !== "");
  const text = cells[start] ?? "";
  if (start > margin || cells[start + 1] !== text || !/\p{L}/u.test(text)) return cells;
  const end = cells.findIndex((cell, column) => column > start && cell !== text);
  return cells.map((cell, column) => (column > start && (end < 0 || column < end) ? "" : cell));
}

/** Columns headed 1 to 12 are months. */
function withMonthNames(cells: string[]): string[] {
  const start = cells.indexOf("1");
  const isYear = start >= 0 && MONTHS.every((_, month) => cells[start + month] === String(month + 1));
  const isNumbering = cells[start - 1] === "0" || cells[start + 12] === "13";
  return isYear && !isNumbering ? cells.map((cell, column) => MONTHS[column - start] ?? cell) : cells;
}

/** A raised footnote number comes out of a PDF glued to its year: "2021, 2022, 20231". */
function withoutGluedMarks(cells: string[]): string[] {
  const numbers = filledCells({ cells }).filter((cell) => /^[\s(-]*\d/.test(cell));
  const years = numbers.filter((cell) => /^\s*20[0-3]\d\s*$/.test(cell)).map(Number);
  const isGlued = (cell: string): boolean =>
    /^\s*20[0-3]\d[1-9]\s*$/.test(cell) &&
    years.some((year) => [1, 2].includes(Math.abs(year - Math.floor(Number(cell) / 10))));
  const isHeader = !isYearLike(cells[0] ?? "") && numbers.every((cell) => isYearLike(cell) || isGlued(cell));
  return isHeader ? cells.map((cell) => (isGlued(cell) ? cell.trim().slice(0, 4) : cell)) : cells;
}
