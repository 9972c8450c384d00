import { columnAt, type Frame } from "./columns.ts";
import { between, type Fragment } from "./fragments.ts";
import { baseOf, centre, isNextLine, linesOf, overlap, type PageText, spanOf, width } from "./geometry.ts";
import { headerOf } from "./header-cells.ts";
import { countWords } from "./text-kinds.ts";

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

const MOST_HEADER_LINES = 10;

export function findHead(frame: Frame, page: PageText, taken: Set<Fragment>): Head {
  const { body, columns, size } = frame;
  const table = spanOf(columns);
  const firstBase = baseOf(body.rows[0] as Fragment[]);
  const near = between(page.byBase, firstBase - 40 * size, firstBase - 0.9 * size).filter(
    (each) => overlap(each, { left: table.left - size, right: table.right + size }) > 0,
  );
  // The cells of the first row may begin above its figures.
  const lastRank = Math.max(...(body.rows[0] ?? []).map(({ rank }) => rank));
  const isOfFirstRow = ({ rank, left }: Fragment): boolean =>
    frame.isDrawnByRow && rank >= frame.firstRank && rank < lastRank && left > (columns[0]?.right ?? 0);
  const all = linesOf(near.filter((each) => !isOfFirstRow(each))).reverse();
  const head = headIn(all, frame, page, taken);
  return { ...head, leading: [...head.leading, ...near.filter(isOfFirstRow)] };
}

/** The lines come from the bottom up. */
function headIn(all: Fragment[][], frame: Frame, page: PageText, taken: Set<Fragment>): Head {
  const { body, columns, size } = frame;
  const firstBase = baseOf(body.rows[0] as Fragment[]);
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
  // A lone text over several columns of figures heads a section, unless it dates them or ends the cell above it.
  const isSection = ([lone, second]: Fragment[]): boolean =>
    lone !== undefined &&
    !second &&
    body.columns.length > 1 &&
    !/\d\d/.test(lone.text) &&
    Math.abs(centre(lone) - centre(spanOf(columns))) < 0.15 * width(spanOf(columns)) &&
    !isNextLine(page.byRank[lone.rank - 1] ?? lone, lone);
  const isOfBody = (line: Fragment[], at: number): boolean =>
    !line.some(isOverFigures) || isSection(line) || isWordRow(line, at);
  let start = 0;
  for (; start < lines.length && isOfBody(lines[start] ?? [], start); start++) {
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
    // Nothing stands above a long text that spans the header.
    const [spanning, second] = lines[stop - 1] as Fragment[];
    if (
      stop > start + 1 &&
      spanning &&
      !second &&
      countWords(spanning.text) > 4 &&
      !isNextLine(line.at(-1) as Fragment, spanning)
    )
      break;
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
  const header = headerOf(used, frame);
  if (!header.some((row) => row.some((text, index) => text && columns[index]?.hasFigures)))
    return withoutHeader(lines, frame, distance, isAcross);
  return { header, leading: lines.slice(0, start).flat(), above: lines.slice(stop), used };
}

/** The first label may still begin above its figures. Anything further up is a title. */
function withoutHeader(
  lines: Fragment[][],
  { columns }: Frame,
  distance: (at: number) => number,
  isAcross: (each: Fragment) => boolean,
): Head {
  const isLabel = (each: Fragment): boolean =>
    !isAcross(each) && each.left < (columns[0]?.right ?? 0) && columnAt(columns, each)?.hasFigures === false;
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
