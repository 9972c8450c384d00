import type { Column, Frame } from "./columns.ts";
import type { Fragment } from "./fragments.ts";
import { baseOf, bottomOf, median, middleOf, share, topOf } from "./geometry.ts";
import { countWords } from "./text-kinds.ts";
import { cellsOf } from "./wrapped-lines.ts";

/** One row of a table. Each cell is its lines, and a cell that spans several rows is in each of them. */
export interface TableRow {
  base: number;
  /** None in a section's heading. */
  figures: Fragment[];
  cells: (Fragment[] | undefined)[];
}

/** Gives each row of figures its labels, and makes a row of each heading between them. */
export function rowsOf(frame: Frame): TableRow[] {
  const { body, columns, size } = frame;
  const rows = body.rows.map((figures): TableRow => ({ base: baseOf(figures), figures, cells: [] }));
  const headings: TableRow[] = [];
  const addHeading = (lines: Fragment[], index: number): void => {
    if (topOf(lines) > (rows.at(-1) as TableRow).base) return;
    const same = headings.find(({ base, cells }) => !cells[index] && Math.abs(base - middleOf(lines)) < 0.9 * size);
    const row = same ?? { base: middleOf(lines), figures: [], cells: [] };
    row.cells[index] = lines;
    if (!same) headings.push(row);
  };
  // From right to left, since the headings of an inner column bound the groups of an outer one.
  for (const [index, column] of [...columns.entries()].reverse()) {
    const left = column.hasFigures ? placeFigures(column, index, rows, size) : placeLabels(column, index, rows, frame);
    for (const lines of left) addHeading(lines, index);
    if (!column.hasFigures) fillSpans(index, rows, headings, frame);
  }
  // A second code or unit under a row's first heads nothing.
  const letters = columns.map(({ fragments, right }) =>
    right > body.left ? 0 : fragments.reduce((sum, { text }) => sum + text.replace(/[^\p{Ll}\p{Lo}]/gu, "").length, 0),
  );
  const main = letters.indexOf(Math.max(...letters));
  const isHeading = ({ cells }: TableRow): boolean =>
    cells.some(
      (cell, index) => cell && (index <= main || columns[index]?.hasFigures || countWords(cell[0]?.text ?? "") > 2),
    );
  return [...rows, ...headings.filter(isHeading)].sort((a, b) => a.base - b.base);
}

/** Gives the cells that belong to no row of figures. */
function placeFigures({ fragments }: Column, index: number, rows: TableRow[], size: number): Fragment[][] {
  const rowOf = new Map(rows.flatMap((row) => row.figures.map((figure) => [figure, row] as const)));
  const left: Fragment[][] = [];
  for (const fragment of fragments) {
    const row = rowOf.get(fragment) ?? nearest(rows, fragment.base);
    const distance = Math.abs(row.base - fragment.base) / size;
    const cell = row.cells[index];
    if (rowOf.has(fragment))
      row.cells[index] = cell?.some((each) => rowOf.has(each)) ? [...cell, fragment] : [fragment];
    else if (distance < 0.9 && !cell) row.cells[index] = [fragment];
    // Digits below a figure are the end of that figure, which its cell was too narrow for. It is then no clear number.
    else if (cell && distance < 1.4 && /^[\d.,]+$/.test(fragment.text)) cell.push(fragment);
    else if (distance > 1.4) left.push([fragment]);
  }
  return left;
}

const nearest = (rows: TableRow[], base: number): TableRow =>
  rows.reduce((best, row) => (Math.abs(row.base - base) < Math.abs(best.base - base) ? row : best));

function placeLabels(column: Column, index: number, rows: TableRow[], frame: Frame): Fragment[][] {
  const { size } = frame;
  const left: Fragment[][] = [];
  const cells = cellsOf(column.fragments, frame);
  for (const lines of cells) {
    const beside = rows.filter(({ base }) => base > topOf(lines) - 0.6 * size && base < bottomOf(lines) + 0.6 * size);
    for (const row of beside) row.cells[index] = [...(row.cells[index] ?? []), ...lines];
    if (beside.length === 0) left.push(lines);
  }
  // A label may be aligned otherwise than its figures, or stand in the middle of two rows.
  return left.filter((lines) => {
    const next = rows.find(({ figures }) => (figures[0] as Fragment).rank > (lines.at(-1) as Fragment).rank);
    const row = frame.isDrawnByRow && next && isDrawnInRow(lines, next, rows) ? next : nearest(rows, middleOf(lines));
    const distance = Math.max(topOf(lines) - row.base, row.base - bottomOf(lines)) / size;
    const isAlone = row.cells.every((cell, at) => !cell || frame.columns[at]?.hasFigures || at < index);
    const isBetweenRows = rows.some(
      (other) =>
        other !== row &&
        Math.abs(other.base + row.base - 2 * middleOf(lines)) < 0.7 * size &&
        Math.abs(other.base - row.base) < 3 * size,
    );
    const isBelow = topOf(lines) > row.base && row === next;
    if (row.cells[index] || !(distance < 1.05 || isBelow || isBetweenRows || (isAlone && distance < 3))) return true;
    row.cells[index] = lines;
    return false;
  });
}

function isDrawnInRow(lines: Fragment[], row: TableRow, rows: TableRow[]): boolean {
  const before = rows[rows.indexOf(row) - 1]?.figures.at(-1)?.rank ?? (row.figures[0] as Fragment).rank - 12;
  return (lines[0] as Fragment).rank > before;
}

/**
 * A label or a unit in the middle of several rows holds for all of them. One at their top is left for the reader to
 * repeat.
 */
function fillSpans(index: number, rows: TableRow[], headings: TableRow[], { size, isDrawnByRow }: Frame): void {
  const pitch = median(rows.slice(1).map((row, i) => row.base - (rows[i] as TableRow).base));
  const starts = rows.flatMap(({ cells }, at) =>
    cells[index] && cells[index][0] !== rows[at - 1]?.cells[index]?.[0] ? at : [],
  );
  const cells = starts.map((at) => rows[at]?.cells[index] as Fragment[]);
  /** The last of the rows from `first` on that a cell is in the middle of. */
  const lastOf = (i: number, first: number): number | null => {
    const [start, top] = [starts[i] as number, (rows[first] as TableRow).base];
    const mirror = 2 * middleOf(cells[i] as Fragment[]) - top;
    const last = nearest(rows.slice(start, starts[i + 1]), mirror);
    const isCut = headings.some(({ base }) => base > top && base < last.base);
    return Math.abs(last.base - mirror) < Math.max(0.6 * size, 0.45 * pitch) && !isCut ? rows.indexOf(last) : null;
  };
  const fill = (i: number, first: number, last: number): void => {
    for (const row of rows.slice(first, last + 1)) row.cells[index] = cells[i];
  };

  // A cell is drawn with the first row that it spans.
  const drawnWith = cells.map((lines, i) => {
    const first = rows.findIndex(({ figures }) => (figures[0] as Fragment).rank > (lines[0] as Fragment).rank);
    return first > (starts[i - 1] ?? -1) && first <= (starts[i] as number) ? first : null;
  });
  if (isDrawnByRow && share(drawnWith, (first) => first !== null) > 0.8) {
    for (const [i, first] of drawnWith.entries())
      if (first !== null) fill(i, first, lastOf(i, first) ?? (starts[i] as number));
    return;
  }
  // Otherwise the cells must account for every row, each in the middle of its own.
  const spans: [first: number, last: number][] = [];
  for (const [i, start] of starts.entries()) {
    const first = (spans.at(-1)?.[1] ?? -1) + 1;
    const last = first <= start ? lastOf(i, first) : null;
    if (last === null) break;
    spans.push([first, last]);
  }
  if (spans.length === starts.length && (spans.at(-1)?.[1] ?? 0) >= rows.length - 2)
    for (const [i, [first, last]] of spans.entries()) fill(i, first, last);
}
