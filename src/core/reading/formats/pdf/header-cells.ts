import type { Column, Frame } from "./columns.ts";
import { type Fragment, slice } from "./fragments.ts";
import { centre, isNextLine, linesOf, overlap, type Span, spanOf, width } from "./geometry.ts";
import { joinLines } from "./text-kinds.ts";

/** One cell of a header, which may have several lines. */
interface HeaderCell extends Span {
  lines: Fragment[];
  top: number;
  bottom: number;
  /** The columns that it stands over, by their index. */
  over: number[];
}

/** Lays the texts of a header over the columns: a row for each level, with a text that spans columns in each of them. */
export function headerOf(fragments: Fragment[], { columns, size }: Frame): string[][] {
  const cells: HeaderCell[] = [];
  for (const fragment of fragments.flatMap((each) => splitYears(each, columns)).sort((a, b) => a.rank - b.rank)) {
    const cell = cells.at(-1);
    const last = cell?.lines.at(-1);
    // A text over several columns is drawn just before the first of their own headers, and is not its first line.
    const hasSibling = fragments.some(
      (other) => other !== fragment && last && Math.abs(other.base - fragment.base) < 1 && overlap(other, last) > 0,
    );
    if (cell && last && isNextLine(last, fragment) && !hasSibling) {
      cell.lines.push(fragment);
      Object.assign(cell, spanOf(cell.lines), { bottom: fragment.base });
    } else
      cells.push({ ...spanOf([fragment]), lines: [fragment], top: fragment.base, bottom: fragment.base, over: [] });
  }
  for (const cell of cells) cell.over = columnsUnder(cell, columns, size);
  separate(cells, columns, size);
  const stacks: HeaderCell[][] = columns.map(() => []);
  // From the bottom up, so that each level can be laid over the names below it.
  const levels = linesOf(
    cells
      .map((cell) => ({ ...(cell.lines.at(-1) as Fragment), ...spanOf([cell]), cell }))
      .sort((a, b) => a.base - b.base),
    0.45,
  ).reverse();
  for (const level of levels.map((line) => line.map(({ cell }) => cell))) {
    const upper = level.filter(({ over }) => over.length !== 1 || (stacks[over[0] as number]?.length ?? 0) > 0);
    spread(
      upper.filter((cell) => cell.right > (columns.find((each) => each.hasFigures)?.left ?? 0) - size),
      level,
      stacks,
      columns,
      size,
    );
    for (const cell of level) for (const index of cell.over) stacks[index]?.unshift(cell);
  }
  const texts = stacks.map((stack) => textsOf(stack));
  const height = Math.max(...texts.map((stack) => stack.length));
  // A short stack repeats its top, because the reader would take a blank there for part of the cell to its left.
  return Array.from({ length: height }, (_, row) =>
    texts.map((stack) => stack[Math.max(0, row - height + stack.length)] ?? ""),
  );
}

/**
 * Two cells side by side cannot head the same column. Where headers are aligned otherwise than their figures, one of
 * them is for the next column.
 */
function separate(cells: HeaderCell[], columns: Column[], size: number): void {
  const areBeside = (a: HeaderCell, b: HeaderCell): boolean =>
    a !== b && a.top < b.bottom + 0.7 * size && b.top < a.bottom + 0.7 * size;
  const byLeft = cells.toSorted((a, b) => a.left - b.left);
  // With one cell for each column of figures, their order settles it.
  const figures = columns.flatMap(({ hasFigures }, index) => (hasFigures ? index : []));
  const start = columns[(figures[0] ?? 0) - 1]?.right ?? -Infinity;
  for (const cell of byLeft) {
    const level = byLeft.filter((other) => (other === cell || areBeside(other, cell)) && other.left > start - size);
    const isInPlace = ({ left, right }: Span, i: number): boolean => {
      const index = figures[i] as number;
      return left < (columns[index] as Column).right && right > (columns[index - 1]?.right ?? -Infinity);
    };
    if (level.length === figures.length && level.every(isInPlace))
      for (const [i, each] of level.entries()) each.over = figures.slice(i, i + 1);
  }
  for (const [i, cell] of byLeft.entries()) {
    const before = byLeft.slice(0, i).findLast((other) => areBeside(other, cell));
    const [index = -1] = cell.over;
    const column = columns[index];
    if (!before || !column || cell.over.length !== 1 || String(before.over) !== String(index)) continue;
    const isFree = (at: number): boolean =>
      at in columns && !cells.some((other) => areBeside(other, before) && other.over.includes(at));
    const next = columns[index + 1];
    const isNearer = overlap(cell, column) > overlap(before, column);
    if (isFree(index - 1) && (isNearer || !isFree(index + 1))) before.over = [index - 1];
    else if (next && cell.left < next.right && (isFree(index + 1) || !isNearer)) cell.over = [index + 1];
    else if (Math.min(overlap(cell, column), overlap(before, column)) < 0) (isNearer ? before : cell).over = [];
  }
}

/** Headers that nearly touch come as one text, such as "2024 Target 2030". It is cut after each year that ends a column. */
function splitYears(fragment: Fragment, columns: Column[]): Fragment[] {
  const ends = [...fragment.text.matchAll(/(?:20|[FC]Y ?)\d\d(?:[-/]\d+)?\**(?= [\p{Lu}\d%])/gu)].map(
    (year) => year.index + year[0].length,
  );
  const pieces = [0, ...ends].map((start, i) =>
    slice(fragment, i === 0 ? 0 : start + 1, ends[i] ?? fragment.text.length),
  );
  const under = pieces.map((piece) =>
    columns.findIndex(
      (column) => column.hasFigures && overlap(column, piece) > 0.6 * Math.min(width(column), width(piece)),
    ),
  );
  const [first] = pieces;
  // A year and its remark may be centred over several columns together. Then the year is aligned with none of them.
  const column = columns[under[0] ?? -1];
  const isAligned =
    first &&
    column &&
    Math.min(Math.abs(first.right - column.right), Math.abs(centre(first) - centre(column))) < 0.6 * fragment.size;
  return isAligned && !under.includes(-1) && new Set(under).size === pieces.length ? pieces : [fragment];
}

/** Cells that stand over one column alone are one text, however they were drawn. */
function textsOf(stack: HeaderCell[]): string[] {
  const groups: string[][] = [];
  for (const [i, { lines, over }] of stack.entries()) {
    const texts = lines.map(({ lead, text }) => (lead ? `${lead}: ${text}` : text));
    if (String(over) === String(stack[i - 1]?.over)) groups.at(-1)?.push(...texts);
    else groups.push(texts);
  }
  return groups.map(joinLines);
}

function columnsUnder(cell: HeaderCell, columns: Column[], size: number): number[] {
  const cover = columns.map((column) => overlap(column, cell) / Math.min(width(column), width(cell)));
  const covered = cover.flatMap((part, index) => (part > 0.45 ? index : []));
  const figures = covered.filter((index) => columns[index]?.hasFigures);
  if (figures.length > 0) return figures;
  if (covered.length > 0) return covered.slice(0, 1);
  if (cell.left > (columns.at(-1)?.right ?? 0) + 3 * size) return [];
  // Figures are often aligned to the right under a centred header, so the column on the right is the likelier one.
  const distances = columns.map((column) => -overlap(column, cell) * (column.left > cell.left ? 1 : 1.8));
  const nearest = Math.min(...distances);
  const index = distances.indexOf(nearest);
  const isBeyond = index === columns.length - 1 && nearest > size && cell.left > (columns[index]?.right ?? 0);
  return nearest < 8 * size && !isBeyond ? [index] : [];
}

/** Widens the cells of an upper level, such as "2023" over "Men" and "Women", to all the columns that they head. */
function spread(
  upper: HeaderCell[],
  level: HeaderCell[],
  stacks: HeaderCell[][],
  columns: Column[],
  size: number,
): void {
  const bottom = Math.max(...upper.map((cell) => cell.bottom));
  const own = new Set(level.filter((cell) => !upper.includes(cell)).flatMap(({ over }) => over));
  const free = columns.flatMap(({ hasFigures }, index) =>
    hasFigures && !own.has(index) && (stacks[index]?.[0]?.top ?? Infinity) > bottom + 0.75 * size ? index : [],
  );
  if (upper.length === 0 || free.length <= upper.length) return;
  const nameOf = (index: number): string => (stacks[index]?.[0]?.lines[0]?.text ?? "").replace(/\(.*/, "").trim();
  const spanAt = (index: number): Span => spanOf([columns[index] as Column, ...(stacks[index]?.slice(-1) ?? [])]);

  // Where the names below repeat, each repetition has one cell over it, however that is aligned.
  for (let skip = 0; upper.length > 1 && skip <= free.length - 2 * upper.length; skip++) {
    const rest = free.slice(skip);
    const period = rest.findIndex((index, i) => i > 0 && nameOf(index) === nameOf(rest[0] as number));
    const groups = upper.map((_, i) => rest.slice(i * period, (i + 1) * period));
    const fits = groups.every(
      (group, i) =>
        group.length === period &&
        group.every((index, at) => nameOf(index) === nameOf(rest[at] as number)) &&
        overlap(spanOf(group.map(spanAt)), upper[i] as HeaderCell) > -size,
    );
    if (period < 2 || !fits || nameOf(rest[0] as number) === "") continue;
    for (const [i, cell] of upper.entries()) cell.over = groups[i] as number[];
    return;
  }
  const spanning = upper.filter(
    (cell) => cell.over.length !== 1 || !isFirstLineOf(cell, stacks[cell.over[0] as number]?.[0]),
  );
  // A year does not reach over a column that has its own.
  const isDated = (cell?: HeaderCell): boolean => cell?.lines.some(({ text }) => /20\d\d|FY ?\d\d/.test(text)) ?? false;
  const takes = (index: number): boolean => !spanning.every(isDated) || !stacks[index]?.some(isDated);
  const open = free.filter(
    (index) => takes(index) && !upper.some((cell) => !spanning.includes(cell) && cell.over.includes(index)),
  );
  const runs = centredRuns(
    spanning,
    open,
    columns.map((_, index) => spanAt(index)),
  );
  for (const [i, cell] of spanning.entries()) cell.over = runs[i] ?? cell.over;
}

/** What it costs, in widths of a column, to leave a column under no cell. */
const UNHEADED = 0.3;
const MOST_COLUMNS = 40;

/** Shares out columns among cells, so that each cell is as near as can be to the middle of its own. */
function centredRuns(cells: HeaderCell[], open: number[], spans: Span[]): number[][] {
  if (open.length > MOST_COLUMNS) return [];
  const pitch = width(spanOf(open.map((index) => spans[index] as Span))) / Math.max(1, open.length - 0.4);
  const errorOf = (cell: HeaderCell, run: number[]): number => {
    const [first, last] = [run[0] as number, run.at(-1) as number];
    const { left, right } = spanOf(spans.slice(first, last + 1));
    // A column of figures that are aligned to the right begins where the one before it ends.
    const start = Math.max(spans[first - 1]?.right ?? left, (spans[first] as Span).right - pitch);
    const off = Math.min(...[left, start].map((edge) => Math.abs((edge + right) / 2 - centre(cell)))) / pitch;
    return last - first >= run.length || off > 0.45 || !cell.over.every((index) => run.includes(index))
      ? Infinity
      : off;
  };
  // `best[n]` is the cheapest way to place the cells so far over the first n open columns.
  let best = Array.from({ length: open.length + 1 }, (_, n) => ({ cost: n * UNHEADED, runs: [] as number[][] }));
  for (const cell of cells) {
    const before = best;
    best = [];
    for (let n = 0; n <= open.length; n++) {
      const ways = before.slice(0, n + 1).map(({ cost, runs }, from) => {
        // A cell that is in the middle of nothing keeps the columns that it overlaps.
        const run = open.slice(from, n);
        return run.length > 0
          ? { cost: cost + errorOf(cell, run), runs: [...runs, run] }
          : { cost: cost + 1, runs: [...runs, cell.over] };
      });
      const last = best[n - 1];
      if (last) ways.push({ cost: last.cost + UNHEADED, runs: last.runs });
      best.push(ways.reduce((a, b) => (b.cost < a.cost ? b : a)));
    }
  }
  return best.at(-1)?.runs ?? [];
}

/** Where a header is drawn line by line, a column's first line has nothing but its closeness to show for it. */
function isFirstLineOf(cell: HeaderCell, below: HeaderCell | undefined): boolean {
  const [last, next] = [cell.lines.at(-1) as Fragment, below?.lines[0]];
  return (
    next !== undefined && next.base - last.base < 1.3 * next.size && width(cell) < 2.5 * width(next) + 2 * next.size
  );
}
