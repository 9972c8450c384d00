import { type Column, columnAt, type Frame } from "./columns.ts";
import { between, type Fragment } from "./fragments.ts";
import { baseOf, centre, linesOf, overlap, type PageText, type Span, spanOf, width } from "./geometry.ts";
import { countWords, joinLines } from "./text-kinds.ts";

/** What stands above a table's first figures. */
export interface Head {
  /** The texts over each column, a row for each level. A text that spans columns is in each of them. */
  header: string[][];
  /** The lines between the header and the first figures: section headings, and the start of the first label. */
  leading: Fragment[];
  /** The lines above the header, the nearest first. */
  above: Fragment[][];
  used: Fragment[];
}

/** One cell of a header, which may have several lines. */
interface HeaderCell extends Span {
  lines: Fragment[];
  top: number;
  bottom: number;
  /** The columns that it stands over, by their index. */
  over: number[];
}

const MOST_HEADER_LINES = 10;

export function findHead(frame: Frame, page: PageText, taken: Set<Fragment>): Head {
  const { body, columns, size } = frame;
  const table = spanOf(columns);
  const firstBase = baseOf(body.rows[0] as Fragment[]);
  const near = between(page.byBase, firstBase - 40 * size, firstBase - 0.9 * size).filter(
    (each) => overlap(each, { left: table.left - size, right: table.right + size }) > 0,
  );
  const all = linesOf(near).reverse();
  const end = all.findIndex((line) => line.some((each) => taken.has(each)));
  const lines = end < 0 ? all : all.slice(0, end);
  const labelsEnd = Math.min(body.left, spanOf(columns.filter(({ right }) => right <= body.left).slice(0, 1)).right);
  const isOverFigures = (each: Fragment): boolean =>
    each.right > body.left - size && each.left > Math.min(labelsEnd, body.left - 6 * size);
  const isAcross = (each: Fragment): boolean => each.right > body.left + size && !isOverFigures(each);
  const distance = (at: number): number =>
    ((at === 0 ? firstBase : baseOf(lines[at - 1] ?? [])) - baseOf(lines[at] ?? [])) / size;

  // A row that answers in words has the type of the other labels, where the header has another.
  const labelFont = columns[0]?.hasFigures ? null : columns[0]?.fragments[0]?.font;
  const isWordRow = ([label, ...rest]: Fragment[], at: number): boolean =>
    label !== undefined &&
    label.font === labelFont &&
    !isOverFigures(label) &&
    rest.every(({ text, font }) => !/\d\d/.test(text) && font === body.rows[0]?.[0]?.font) &&
    lines
      .slice(at + 1, at + 6)
      .some(
        (line, i) =>
          distance(at + 1 + i) < 3 &&
          line.length > 1 &&
          line.every(({ font }) => font !== labelFont) &&
          line.some(isOverFigures),
      );
  let start = 0;
  for (
    ;
    start < lines.length && (!lines[start]?.some(isOverFigures) || isWordRow(lines[start] ?? [], start));
    start++
  ) {
    const isSentence = lines[start]?.some((each) => isAcross(each) && /[.。]$/.test(each.text));
    if (start > 7 || distance(start) > 4.5 || isSentence) break;
  }
  const isHeaderLine = (line: Fragment[] = []): boolean =>
    line.some(isOverFigures) &&
    !(line.length === 1 && isTitle(line[0] as Fragment, lines.slice(0, lines.indexOf(line)).flat(), frame)) &&
    !isProse(line);
  if (!isHeaderLine(lines[start]) || distance(start) > 6) return withoutHeader(lines, frame, distance, isAcross);

  let stop = start + 1;
  for (; stop < Math.min(lines.length, start + MOST_HEADER_LINES); stop++) {
    const line = lines[stop] as Fragment[];
    if (distance(stop) > 2.7 || line.some(isAcross) || line.some((each) => each.size > 1.45 * size)) break;
    // A line with nothing over the figures is still in the header if that goes on above it, or if it is beside it.
    const goesOn = isHeaderLine(lines[stop + 1]) && distance(stop + 1) + distance(stop) < 2.7;
    const isInside =
      goesOn || distance(stop) < 0.95 || line.every((each) => continuesBelow(each, lines[stop - 1], page));
    if (line.some(isOverFigures) ? !isHeaderLine(line) : !isInside) break;
  }
  // The last line of the corner's text may hang below the other headers.
  while (start > 0 && lines[start - 1]?.every((each) => hangsFrom(each, lines.slice(start, stop).flat(), page)))
    start--;
  const used = lines.slice(start, stop).flat();
  return { header: headerOf(used, frame), leading: lines.slice(0, start).flat(), above: lines.slice(stop), used };
}

/** The first label may still begin above its figures. Anything further up is a title. */
function withoutHeader(
  lines: Fragment[][],
  { columns }: Frame,
  distance: (at: number) => number,
  isAcross: (each: Fragment) => boolean,
): Head {
  const isLabel = (each: Fragment): boolean => !isAcross(each) && columnAt(columns, each)?.hasFigures === false;
  let start = 0;
  while (start < 3 && lines[start]?.every(isLabel) && distance(start) < 1.45) start++;
  return { header: [], leading: lines.slice(0, start).flat(), above: lines.slice(start), used: [] };
}

const isProse = (line: Fragment[]): boolean => line.length < 3 && line.some(({ text }) => countWords(text) > 12);

/** A lone text in the middle of the whole table, or a long one over all its figures, that is drawn ahead of the header. */
function isTitle(fragment: Fragment, below: Fragment[], { body, columns, size }: Frame): boolean {
  const table = spanOf(columns);
  const [ofTable, ofFigures] = [table, body].map((span) => Math.abs(centre(span) - centre(fragment))) as [
    number,
    number,
  ];
  const ranks = below.map(({ rank }) => rank);
  const isAmong = ranks.some((rank) => rank < fragment.rank) && ranks.some((rank) => rank > fragment.rank);
  if (
    isAmong ||
    fragment.text.length < 14 ||
    below.some((next) => isNextLine(fragment, next) && width(next) > 0.4 * width(fragment))
  )
    return false;
  const isLong = body.columns.length > 1 && countWords(fragment.text) > 3 && ofFigures < 2 * size;
  return isLong || (ofTable < 0.12 * width(table) && (ofTable < ofFigures || body.columns.length > 1));
}

const isNextLine = (upper: Fragment, lower: Fragment): boolean =>
  lower.rank === upper.rank + 1 &&
  overlap(upper, lower) > 0 &&
  lower.base > upper.base + 0.5 * lower.size &&
  lower.base < upper.base + 1.65 * Math.max(lower.size, upper.size);

function continuesBelow(fragment: Fragment, line: Fragment[] = [], { byRank }: PageText): boolean {
  const next = byRank[fragment.rank + 1];
  const isSameType = next?.font === fragment.font && Math.abs(next.size - fragment.size) < 0.1;
  return (
    isSameType && line.includes(next) && isNextLine(fragment, next) && next.base - fragment.base < 1.35 * next.size
  );
}

function hangsFrom(fragment: Fragment, header: Fragment[], { byRank }: PageText): boolean {
  const isDrawnAmong = header.some(({ rank }) => rank > fragment.rank && rank < fragment.rank + 5);
  return isDrawnAmong && header.includes(byRank[fragment.rank - 1] as Fragment)
    ? true
    : Math.max(...header.map(({ base }) => base)) > fragment.base - 0.8 * fragment.size;
}

function headerOf(fragments: Fragment[], { columns, size }: Frame): string[][] {
  const cells: HeaderCell[] = [];
  for (const fragment of fragments.toSorted((a, b) => a.rank - b.rank)) {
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
  const stacks: HeaderCell[][] = columns.map(() => []);
  // From the bottom up, so that each level can be laid over the names below it.
  const levels = linesOf(
    cells
      .map((cell) => ({ ...(cell.lines.at(-1) as Fragment), ...spanOf([cell]), cell }))
      .sort((a, b) => a.base - b.base),
    0.45,
  ).reverse();
  for (const level of levels.map((line) => line.map(({ cell }) => cell))) {
    for (const cell of level) cell.over = columnsUnder(cell, columns, size);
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
  return Array.from({ length: height }, (_, row) => texts.map((stack) => stack[row - height + stack.length] ?? ""));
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
  // Otherwise a cell heads the widest run of columns that it is the middle of, short of its neighbours.
  let from = 0;
  for (const [i, cell] of upper.entries()) {
    const next = upper[i + 1];
    const open = free.filter((index) => index >= from && (!next || centre(spanAt(index)) < next.left));
    const runs = open.flatMap((_, first) => open.slice(first).map((__, n) => open.slice(first, first + n + 1)));
    const centred = runs.filter((run) => {
      const span = spanOf(run.map(spanAt));
      const isWhole = (run.at(-1) as number) - (run[0] as number) === run.length - 1;
      return isWhole && run.length > 1 && Math.abs(centre(span) - centre(cell)) < (0.28 * width(span)) / run.length;
    });
    const isWrapped = cell.over.length === 1 && isFirstLineOf(cell, stacks[cell.over[0] as number]?.[0]);
    if (!isWrapped) cell.over = centred.sort((a, b) => b.length - a.length)[0] ?? cell.over;
    from = (cell.over.at(-1) ?? from - 1) + 1;
  }
}

/** Where a header is drawn line by line, a column's first line has nothing but its closeness to show for it. */
function isFirstLineOf(cell: HeaderCell, below: HeaderCell | undefined): boolean {
  const [last, next] = [cell.lines.at(-1) as Fragment, below?.lines[0]];
  return (
    next !== undefined && next.base - last.base < 1.3 * next.size && width(cell) < 2.5 * width(next) + 2 * next.size
  );
}
