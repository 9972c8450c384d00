import { type Body, hangsUnderFigure } from "./bodies.ts";
import { between, type Fragment } from "./fragments.ts";
import { baseOf, centre, linesOf, median, overlap, type PageText, type Span, share, spanOf } from "./geometry.ts";
import { countWords, isUnitShaped } from "./text-kinds.ts";

export interface Column extends Span {
  /** From the top down. */
  fragments: Fragment[];
  hasFigures: boolean;
}

/** A table's body with what is known of its place and its order of drawing. */
export interface Frame {
  body: Body;
  columns: Column[];
  /** The font size of its figures. */
  size: number;
  /** It is drawn row by row, so the order of drawing says which lines make one cell. */
  isDrawnByRow: boolean;
  /** The rank at which the drawing of its first row begins. */
  firstRank: number;
}

/** Finds the columns of a body's figures, and the columns of labels and units that belong to them. */
export function frameOf(body: Body, others: Body[], page: PageText): Frame {
  const figures = body.rows.flat();
  const size = median(figures.map((figure) => figure.size));
  const [first, last] = [body.rows[0] as Fragment[], body.rows.at(-1) as Fragment[]];
  const [top, bottom] = [baseOf(first) - 0.9 * size, baseOf(last) + 0.9 * size];
  const beside = others
    .filter(
      (other) => other !== body && other.rows.some((row) => baseOf(row) > top - size && baseOf(row) < bottom + size),
    )
    .filter(({ rows }) => rows.length > 1 || rows.flat().length > 1);
  const wall = Math.max(-Infinity, ...beside.filter(({ right }) => right <= body.left).map(({ right }) => right));
  const farWall = Math.min(Infinity, ...beside.filter(({ left }) => left >= body.right).map(({ left }) => left));
  const band = between(page.byBase, top, bottom).filter(
    (each) =>
      each.left > wall &&
      each.right < farWall &&
      !(each.kind === "text" && /\p{L}/u.test(each.text) && hangsUnderFigure(each, page)),
  );

  const isFigure = new Set(figures);
  const inZone = (each: Fragment): boolean =>
    isFigure.has(each) || (centre(each) > body.left && each.left < body.right);
  const columnsOf = (fragments: Fragment[]): Column[] =>
    splitIntoColumns(fragments, size).map((each) => columnOf(each, isFigure));
  const [ahead, zone, behind] = [
    columnsOf(band.filter((each) => !inZone(each) && each.left < body.left)),
    joinSparse(columnsOf(band.filter((each) => inZone(each) && each.left > body.left - 8 * size)), isFigure, size),
    columnsOf(band.filter((each) => !inZone(each) && each.left >= body.right)),
  ];

  const isDrawnByRow = share(body.rows, (row) => followsItsLabel(row, page)) >= 0.6;
  const [firstRank, lastRank] = [startOfRow(first, page), Math.max(...last.map(({ rank }) => rank))];
  const isInterleaved = ({ fragments }: Column): boolean =>
    isDrawnByRow && share(fragments, ({ rank }) => rank >= firstRank && rank <= lastRank + 2) >= 0.5;
  const labels: Column[] = [];
  for (const column of ahead.toReversed()) {
    const gap = ((labels[0] ?? body).left - column.right) / size;
    const isShort = column.fragments.every(({ text }) => countWords(text) <= 4);
    const isNeeded = !nameTheRows(labels, body, size) && (!isProse(column) || labels.length === 0);
    const isNear =
      isShort &&
      gap < (column.fragments.length < body.rows.length / 2 ? 10 : 5) &&
      column.fragments.every((each) => Math.abs(each.size - size) < 0.25 * size);
    // Long labels stand beside nearly every row, while a paragraph beside the table does not.
    const isBeside = (row: Fragment[]): boolean =>
      column.fragments.some(({ base }) => Math.abs(base - baseOf(row)) < 0.7 * size);
    if (isProse(column) && labels.some(isWordy) && (gap > 4 || share(body.rows, isBeside) < 0.9)) break;
    if (!isInterleaved(column) && !isNeeded && !isNear) break;
    labels.unshift(column);
  }
  // Behind the figures only a unit or a word such as "target" matters. Comments are left out.
  const units = behind
    .slice(0, farWall < Infinity && behind.length === 1 ? 0 : 1)
    .filter((column) => share(column.fragments, ({ text }) => countWords(text) <= 3) > 0.8)
    .filter((column) => isInterleaved(column) || share(column.fragments, ({ text }) => isUnitShaped(text)) >= 0.5);
  joinUnits(labels, size);
  const columns = [...labels, ...zone, ...units];
  // A heading may overhang its column, which still ends where the next begins.
  for (const [index, column] of columns.entries())
    if (!column.hasFigures)
      column.right = Math.min(column.right, Math.max(column.left + size, (columns[index + 1]?.left ?? Infinity) - 1));
  return { body, columns, size, isDrawnByRow, firstRank };
}

/** A centred "%" among units that are aligned to the left is in their column. */
function joinUnits(labels: Column[], size: number): void {
  const [units, more] = labels.slice(-2);
  if (labels.length < 3 || !units || !more || shareARow(units, more, size) || more.left - units.right > 6 * size)
    return;
  if (![units, more].some(({ fragments }) => fragments.every(({ text }) => text.length < 4))) return;
  const fragments = [...units.fragments, ...more.fragments].sort((a, b) => a.base - b.base);
  labels.splice(-2, 2, { ...spanOf(fragments), fragments, hasFigures: false });
}

const shareARow = (a: Column, b: Column, size: number): boolean =>
  a.fragments.some((one) => b.fragments.some(({ base }) => Math.abs(base - one.base) < 0.6 * size));

const isWordy = ({ fragments }: Column): boolean =>
  share(fragments, ({ text }) => /\p{L}{4}|[\u2e80-\ud7af]{2}/u.test(text) && !isUnitShaped(text)) > 0.5;

/** Whether columns have words beside most rows, and not the same few words, as a column of boundaries has. */
function nameTheRows(columns: Column[], { rows }: Body, size: number): boolean {
  const isVaried = ({ fragments }: Column): boolean =>
    new Set(fragments.map(({ text }) => text)).size > fragments.length / 3;
  const lines = columns.filter((column) => isWordy(column) && isVaried(column)).flatMap(({ fragments }) => fragments);
  return share(rows, (row) => lines.some(({ base }) => Math.abs(base - baseOf(row)) < 0.8 * size)) > 0.7;
}

const isProse = ({ fragments }: Column): boolean =>
  fragments.length > 1 && share(fragments, ({ text }) => countWords(text) > 7) > 0.6;

function followsItsLabel(row: Fragment[], page: PageText): boolean {
  const ranks = row.map(({ rank }) => rank);
  const isTogether = Math.max(...ranks) - Math.min(...ranks) < 2 * row.length + 8;
  return isTogether && startOfRow(row, page) < (row[0] as Fragment).rank;
}

/** The rank of the first fragment that is drawn for a row, going back from its figures over its labels. */
function startOfRow(row: Fragment[], { byRank }: PageText): number {
  const figure = row[0] as Fragment;
  let start = figure;
  for (let before = byRank[start.rank - 1]; before; before = byRank[start.rank - 1]) {
    const rise = (start.base - before.base) / figure.size;
    const isLeft = before.right <= start.left + 1 && Math.abs(before.base - figure.base) < 8 * figure.size;
    const isAbove = start !== figure && overlap(before, start) > 0 && rise > 0.5 && rise < 1.7;
    if (!(isLeft || isAbove) || figure.rank - before.rank > 16) break;
    start = before;
  }
  return start.rank;
}

function columnOf(fragments: Fragment[], isFigure: Set<Fragment>): Column {
  const figures = fragments.filter((each) => isFigure.has(each));
  const hasFigures = figures.length > 0 && figures.length >= linesOf(fragments).length / 4;
  return { ...spanOf(hasFigures ? figures : fragments), fragments, hasFigures };
}

/**
 * Cuts at the vertical line that the fewest fragments cross, for as long as more lines have text on both sides of it
 * than cross it. So a long heading or label that overhangs the next column does not join the two.
 */
function splitIntoColumns(fragments: Fragment[], size: number): Fragment[][] {
  if (fragments.length < 2) return fragments.length === 0 ? [] : [fragments];
  const byLeft = fragments.toSorted((a, b) => a.left - b.left);
  const rights = fragments.map(({ right }) => right).sort((a, b) => a - b);
  const gaps = linesOf(fragments, 0.8).flatMap((line) =>
    line.slice(1).map((next, i): Span => ({ left: (line[i] as Fragment).right, right: next.left })),
  );
  let best: { at: number; cost: number } | null = null;
  let ended = 0;
  for (const [started, { left }] of byLeft.entries()) {
    const at = left - 0.05 * size;
    while ((rights[ended] ?? Infinity) <= at) ended++;
    if (ended === 0 || left === byLeft[started - 1]?.left) continue;
    const crossing = started - ended;
    if (crossing > 0 && (crossing > ended || crossing > fragments.length - started)) continue;
    const parted = crossing === 0 ? 1 : gaps.filter((gap) => gap.left <= at && at <= gap.right).length;
    if (crossing < parted && (!best || crossing / parted < best.cost)) best = { at, cost: crossing / parted };
    if (crossing === 0) break;
  }
  if (!best) return [fragments];
  const { at } = best;
  const sides = [fragments.filter(({ left }) => left < at), fragments.filter(({ left }) => left >= at)];
  return sides.flatMap((side) => splitIntoColumns(side, size));
}

/** A centred dash in a column of right-aligned figures overlaps none of them, and is still in their column. */
function joinSparse(columns: Column[], isFigure: Set<Fragment>, size: number): Column[] {
  const isBlank = ({ fragments }: Column): boolean => fragments.every(({ kind }) => kind === "blank");
  const distance = (a: Column, b: Column | undefined): number =>
    b?.hasFigures && !shareARow(a, b, size) ? -overlap(a, b) / size : Infinity;
  const kept = [...columns];
  for (const column of columns.filter(({ hasFigures }) => hasFigures)) {
    const at = kept.indexOf(column);
    const [left, right] = [distance(column, kept[at - 1]), distance(column, kept[at + 1])];
    const into = at < 0 ? undefined : kept[left < right ? at - 1 : at + 1];
    if (!into || Math.min(left, right) > (isBlank(column) ? 4 : 0.8)) continue;
    const fragments = [...into.fragments, ...column.fragments].sort((a, b) => a.base - b.base);
    Object.assign(into, columnOf(fragments, isFigure));
    kept.splice(at, 1);
  }
  return kept;
}

/** The column that a fragment outside the body belongs to, such as the first line of the first label. */
export function columnAt(columns: Column[], fragment: Fragment): Column | undefined {
  const starts = columns.findLast(({ left }) => left <= fragment.left + fragment.size / 2);
  return starts && starts.right > fragment.left ? starts : columns.find((column) => overlap(column, fragment) > 0);
}
