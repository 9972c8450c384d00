import { between, type Fragment } from "./fragments.ts";
import {
  baseOf,
  centre,
  isNextLine,
  linesOf,
  overlap,
  type PageText,
  type Span,
  share,
  spanOf,
  width,
} from "./geometry.ts";
import { countWords, isUnitShaped } from "./text-kinds.ts";

/** The figures of one table, row by row. Labels and headers are then found around them. */
export interface Body extends Span {
  rows: Fragment[][];
  /** Where its figures stand so far. */
  columns: Span[];
}

/** The longest distance between two rows of one table, in font sizes. A row with a long comment is that tall. */
const TALLEST_ROW = 22;
const MOST_LINES_IN_A_ROW = 40;
const LONE_YEAR = /^(?:[FC]Y ?)?(?:20)?\d\d(?:[-/]\d+)?$(?<=\d{4}.*|Y.*)/;

/** Finds the groups of figures that stand in rows and columns. */
export function findBodies(page: PageText): Body[] {
  const cells = page.byBase.filter(
    (fragment) => fragment.kind !== "text" && !numbersItsRow(fragment, page) && !isLineOfLabel(fragment, page),
  );
  const bodies: Body[] = [];
  let open: Body[] = [];
  for (const line of linesOf(cells, 0.45)) {
    for (const found of rowsOfLine(line, page)) {
      const row = !isRunOfYears(line) && areFigures(found, open) ? found : withoutYears(found);
      if (row.length === 0) continue;
      const above = open.filter((body) => row.some((cell) => overlap(cell, body) > -cell.size / 2));
      const [body, ...others] = above.filter((each) => continues(each, row, page));
      if (body) {
        for (const other of others) absorb(body, other, bodies);
        addRow(body, row);
        open = open.filter((each) => !others.includes(each));
        continue;
      }
      const started: Body = { rows: [], columns: [], ...spanOf(row) };
      addRow(started, row);
      bodies.push(started);
      // A stray number under a table does not end it, while the first row of a new table does.
      open = [...open.filter((each) => !above.includes(each) || row.length < each.columns.length / 2), started];
    }
  }
  return bodies.flatMap(withoutLeadingBlanks);
}

/** Dashes ahead of all figures are in a column of units or codes. */
function withoutLeadingBlanks({ rows, columns }: Body): Body[] {
  const figures = rows.flat().filter(({ kind }) => kind === "figure");
  if (figures.length === 0) return [];
  const start = spanOf(figures).left - 4 * (figures[0] as Fragment).size;
  const kept = columns.filter(({ right }) => right > start);
  const body = rows.map((row) => row.filter(({ right }) => right > start)).filter((row) => row.length > 0);
  return [{ rows: body, columns: kept, ...spanOf(body.flat()) }];
}

/** A serial number or a GRI code ahead of a row's label. */
function numbersItsRow(fragment: Fragment, { byRank, byBase }: PageText): boolean {
  if (!/^\d{1,3}(?:\.\d\d?)*$/.test(fragment.text) || fragment.lead) return false;
  const [before, after] = [byRank[fragment.rank - 1], byRank[fragment.rank + 1]];
  const isBeside = (a: Fragment, b: Fragment, lines: number): boolean =>
    b.left > a.right && Math.abs(a.base - b.base) < lines * a.size;
  if (after?.kind !== "text" || isUnitShaped(after.text) || !isBeside(fragment, after, 4)) return false;
  const isInTheWay = ({ kind, left }: Fragment): boolean =>
    kind !== "text" && left > fragment.right && left < after.right;
  const line = between(byBase, fragment.base - 1, fragment.base + 1);
  // In a table that is drawn column by column, the top of the next column comes after a column's last figure.
  if (
    line.some(isInTheWay) ||
    (before &&
      overlap(before, fragment) > 0 &&
      before.base < fragment.base &&
      after.base < fragment.base - fragment.size)
  )
    return false;
  if (!before || !isBeside(before, fragment, 4)) return true;
  // Between two labels, it is followed by the row's figures.
  const figure = byRank.slice(after.rank, after.rank + 5).find(({ kind }) => kind === "figure");
  const isLabel = countWords(after.text) > 2 && after.left - fragment.right < 3 * after.size;
  return before.kind === "text" && isLabel && figure !== undefined && isBeside(after, figure, 2);
}

/** A line of a wrapped label that happens to be nothing but a number, such as the "200,000" of "per 200,000 hours". */
function isLineOfLabel(fragment: Fragment, { byRank }: PageText): boolean {
  const [before, after] = [byRank[fragment.rank - 1], byRank[fragment.rank + 1]];
  const isStacked = (upper: Fragment, lower: Fragment): boolean =>
    upper.font === lower.font &&
    Math.abs(lower.base - upper.base - 1.2 * upper.size) < 0.3 * upper.size &&
    Math.min(Math.abs(upper.left - lower.left), Math.abs(centre(upper) - centre(lower))) < 1;
  if (before?.kind !== "text" || !after || fragment.lead || !isStacked(before, fragment)) return false;
  return after.kind === "text" ? isStacked(fragment, after) || after.left > before.right : after.left > before.right;
}

/** Parts the figures of one line where two tables stand side by side. */
function rowsOfLine(line: Fragment[], page: PageText): Fragment[][] {
  const rows: Fragment[][] = [];
  for (const cell of line) {
    const row = rows.at(-1);
    if (row && areInOneRow(row.at(-1) as Fragment, cell, page)) row.push(cell);
    else rows.push([cell]);
  }
  return rows;
}

function areInOneRow(a: Fragment, b: Fragment, { byRank, byBase }: PageText): boolean {
  const isBetween = ({ left, right }: Fragment): boolean => left >= a.right - 1 && right <= b.left + 1;
  if (b.rank > a.rank && b.rank - a.rank < MOST_LINES_IN_A_ROW) {
    const drawn = byRank.slice(a.rank + 1, b.rank);
    // The rest of the first cell may be drawn in between, too.
    const isInRow = (each: Fragment): boolean =>
      each.left > a.left - 3 * a.size && each.left < b.right && Math.abs(each.base - a.base) < 8 * a.size;
    // A label between two figures begins the row of another table, even if the page is drawn line by line.
    const isLabel = ({ text, left }: Fragment): boolean =>
      left > a.right && !isUnitShaped(text) && (countWords(text) > 3 || /^\p{Lu}\p{Ll}{3}/u.test(text));
    if (drawn.every((each) => isInRow(each) && (each.kind === "text" ? !isLabel(each) : isBetween(each)))) return true;
  }
  if (Math.abs(a.size - b.size) > 0.15 * a.size || Math.abs(a.base - b.base) > 0.2 * a.size) return false;
  const words = between(byBase, a.base - a.size, a.base + a.size).filter(isBetween);
  return b.left - a.right < 25 * a.size && words.every(({ text }) => isUnitShaped(text));
}

/** Years are a header, or they name the row. Only behind a figure is such a number one more figure. */
function withoutYears(row: Fragment[]): Fragment[] {
  const years = row.filter(({ kind }) => kind === "year");
  const figures = row.filter(({ kind }) => kind === "figure");
  // A header may have a stray footnote number or a target such as "50%" in it.
  if (figures.length === 0 ? years.length > 0 : years.length > figures.length && isRunOfYears(years)) return [];
  return row.filter(({ kind }) => kind !== "year");
}

/** Numbers such as 2012 and 1987 are figures where they follow a row of figures closely, in the same type. */
function areFigures(row: Fragment[], open: Body[]): boolean {
  const [first] = row;
  if (!first || row.some(({ kind }) => kind === "figure")) return false;
  return open.some(({ rows }) => {
    const above = rows.at(-1) ?? [];
    const isUnder = (cell: Fragment): boolean =>
      above.some((each) => each.font === cell.font && overlap(each, cell) > 0);
    return first.base - baseOf(above) < 2.4 * first.size && row.some(isUnder);
  });
}

function isRunOfYears(cells: Fragment[]): boolean {
  const years = cells.filter(({ kind }) => kind === "year").map(({ text }) => Number(/\d{4}/.exec(text)?.[0]));
  return years.some((year, i) => Math.abs(year - (years[i + 1] ?? 0)) <= 1);
}

function continues(body: Body, row: Fragment[], page: PageText): boolean {
  const { byBase } = page;
  const last = body.rows.at(-1) as Fragment[];
  const { size } = row[0] as Fragment;
  const distance = (baseOf(row) - baseOf(last)) / size;
  const under = row.map((cell) => body.columns.filter((column) => overlap(cell, column) > -size / 3).length);
  if (distance > TALLEST_ROW || Math.abs(size - (last[0] as Fragment).size) > 0.35 * size) return false;
  const isNext = distance < 2.8;
  if (
    !isNext &&
    (share(under, (count) => count > 1) > 0.5 ||
      under.filter(Boolean).length < Math.min(row.length, body.columns.length) / 2)
  )
    return false;
  if (!isNext && !under.some(Boolean)) return false;
  // A number with nothing beside it is the page's own.
  const beside = between(byBase, baseOf(row) - 1.5 * size, baseOf(row) + 0.7 * size).filter(
    (each) => !last.includes(each),
  );
  if (beside.length === 1 && body.columns.length > 1) return false;
  const zone = spanOf([body, ...row]);
  const gap = between(byBase, baseOf(last) + 0.6 * size, baseOf(row) - 0.6 * size);
  const inZone = gap.filter((each) => overlap(each, zone) > 0 && !last.includes(each));
  const lines = linesOf(inZone);
  if (lines.some((line) => isHeader(line, zone, [last, row], page))) return false;
  // Lines of prose run across the figures' columns, as only a section's heading does within a table.
  const across = lines.filter((line) => line.some(({ left, text }) => left < zone.left - size && countWords(text) > 6));
  if (across.length > 1 || across.some((line) => /\p{Ll}{3}[.。]$/u.test(line.at(-1)?.text ?? ""))) return false;
  // A year on a line of its own dates what follows, so the header above cannot go on doing that.
  const isYearAlone = ({ text, right, base }: Fragment): boolean =>
    right > zone.left - 20 * size &&
    right < zone.right &&
    LONE_YEAR.test(text) &&
    base < baseOf(row) - 1.2 * size &&
    base > baseOf(last) + 1.2 * size;
  if (gap.some(isYearAlone)) return false;
  const bases = [baseOf(last), ...gap.map(({ base }) => base), baseOf(row)];
  return bases.every((base, i) => base - (bases[i - 1] ?? base) < 6 * size);
}

/** Whether a line of words over the figures' columns names new columns. */
function isHeader(line: Fragment[], zone: Span, rows: Fragment[][], page: PageText): boolean {
  const over = line.filter(
    ({ left, size, kind }) => left > zone.left - 5 * size && (kind === "text" || kind === "year"),
  );
  const answers = /^(?:yes|no|ja|nein|oui|non|x)\b|^\(.*\)$/i;
  if (over.every(({ text }) => answers.test(text) || isUnitShaped(text))) return false;
  if (over.every((each) => hangsUnderFigure(each, page))) return false;
  if (over.some(({ text, kind }) => kind === "year" || /(?:\b20\d\d|[FC]Y ?\d\d)/.test(text))) return true;
  // The second line of a cell is drawn among the figures of its row.
  const isOfRow = ({ rank }: Fragment): boolean =>
    rows.some((row) => rank > (row[0] as Fragment).rank && rank < (row.at(-1) as Fragment).rank);
  const isOneAnswer = over.length > 1 && new Set(over.map(({ text }) => text)).size === 1;
  return !isOneAnswer && share(over, isOfRow) < 0.5;
}

/** Whether a line is in the cell of a figure above it, as "(restated)" or a breakdown of that figure is. */
export function hangsUnderFigure(line: Fragment, page: PageText): boolean {
  const { byRank } = page;
  for (let rank = line.rank; rank > line.rank - 12; rank--) {
    const upper = byRank[rank - 1];
    if (!upper || !isNextLine(upper, byRank[rank] as Fragment)) return false;
    if (upper.kind !== "figure" || isLineOfLabel(upper, page)) continue;
    const offsets = [line.left - upper.left, line.right - upper.right, centre(line) - centre(upper)];
    return offsets.some((offset) => Math.abs(offset) < 0.5 * line.size) && width(line) < 25 * line.size;
  }
  return false;
}

function addRow(body: Body, row: Fragment[]): void {
  const same = body.rows.findLast((each) => Math.abs(baseOf(each) - baseOf(row)) < 0.5 * (row[0] as Fragment).size);
  if (same) {
    same.push(...row);
    same.sort((a, b) => a.left - b.left);
  } else body.rows.push(row);
  for (const cell of row) {
    const under = body.columns.filter((each) => overlap(each, cell) > 0);
    body.columns = [...body.columns.filter((each) => !under.includes(each)), spanOf([...under, cell])];
  }
  Object.assign(body, spanOf(body.columns));
}

/** A row that continues two bodies shows that they are parts of one table. */
function absorb(body: Body, other: Body, bodies: Body[]): void {
  for (const row of other.rows) addRow(body, row);
  body.rows.sort((a, b) => baseOf(a) - baseOf(b));
  bodies.splice(bodies.indexOf(other), 1);
}
