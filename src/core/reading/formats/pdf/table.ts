import type { Body } from "./bodies.ts";
import { type Column, columnAt, type Frame, frameOf } from "./columns.ts";
import { between, type Fragment, type Run, slice } from "./fragments.ts";
import { baseOf, centre, linesOf, median, overlap, type PageText, share, spanOf, width } from "./geometry.ts";
import { findHead } from "./header.ts";
import { rowsOf, type TableRow } from "./rows.ts";
import { countWords, joinLines } from "./text-kinds.ts";
import type { Box, PdfCell, PdfHeading, PdfRow, PdfTable } from "./types.ts";
import { isBullet } from "./wrapped-lines.ts";

export interface Surroundings {
  page: PageText;
  bodies: Body[];
  /** The fragments of the tables that were built so far. */
  taken: Set<Fragment>;
  /** The size of most of the page's text. */
  textSize: number;
  height: number;
  boxOf(lines: Run[]): Box;
}

const MOST_TITLES = 3;
const CAPTION = /^(?:(?:tab(?:le|el+[ae]?|leau|la|\.)|表) ?\d|\d+(?:\.\d+)*\.?(?: \p{Lu}|$)|•)/iu;

/** Builds the table around a body of figures. Gives null for figures that have no labels. */
export function tableOf(body: Body, around: Surroundings): PdfTable | null {
  const { page, taken } = around;
  const frame = frameOf(body, around.bodies, page);
  const { columns, size } = frame;
  const head = findHead(frame, page, taken);
  const table = spanOf(columns);
  const lastBase = baseOf(body.rows.at(-1) as Fragment[]);
  const below = between(page.byBase, lastBase + 0.9 * size, Infinity).filter((each) => overlap(each, table) > 0);
  const trailing = below.filter((each) => each.base < lastBase + 8 * size && each.right < body.left + size);
  for (const fragment of [...head.leading, ...trailing]) {
    const column = columnAt(columns, fragment) ?? (fragment.right < body.left ? columns[0] : undefined);
    const isSection =
      head.leading.includes(fragment) && head.leading.every((each) => each === fragment || each.base !== fragment.base);
    const home = isSection && fragment.rank < frame.firstRank && (column?.hasFigures ?? true) ? columns[0] : column;
    if (home && !home.hasFigures) home.fragments.push(fragment);
  }
  dropSerialNumbers(columns, body);
  for (const { fragments } of columns) fragments.sort((a, b) => a.base - b.base);

  const rows = rowsOf(frame);
  const withFigures = rows.filter(({ figures }) => figures.length > 0);
  const isLabelled = ({ cells, figures }: TableRow): boolean =>
    figures.some(({ lead }) => lead) || cells.some((cell, index) => cell && !columns[index]?.hasFigures);
  const labelled = share(withFigures, isLabelled);
  const hasHeader = head.header.length > 0;
  if (labelled < 0.5 && !(hasHeader && body.columns.length > 1)) return null;
  if (!hasHeader && withFigures.length === 1 && body.columns.length === 1 && !frame.isDrawnByRow) return null;

  if (isContents(body) && !head.header.some((row) => row.some((text) => /\d|%/.test(text))) && head.used.length < 2)
    return null;

  const used = new Set([...head.used, ...rows.flatMap(({ cells }) => cells.flatMap((cell) => cell ?? []))]);
  for (const fragment of used) taken.add(fragment);
  const isProse = (each: Fragment): boolean => countWords(each.text) > 9 && each.size > 0.92 * size && !used.has(each);
  const above = between(page.byBase, 0, baseOf(body.rows[0] as Fragment[])).filter((each) => overlap(each, table) > 0);
  const { header, body: cells, columns: edges } = withLeads(head.header, rows, frame, around);
  const titles = titlesOf(head.above, Math.min(...[...used].map(({ base }) => base)), size);
  return {
    titles: [...statedYear(titles, head.above), ...titles],
    header,
    body: cells,
    notes: notesOf(
      below.filter((each) => !used.has(each) && each.base < lastBase + 10 * size),
      size,
    ),
    columns: edges,
    headings: headingsOf(
      above.filter((each) => !taken.has(each)),
      around.textSize,
    ),
    top: baseOf(body.rows[0] as Fragment[]) / around.height,
    bottom: lastBase / around.height,
    isRegular: labelled >= 0.5 && share(columns, isAligned) > 0.6,
    opensPage: above.filter(isProse).length < 2,
    closesPage: below.filter(isProse).length < 3,
  };
}

/** Empties a column of "1.", "2." or "a)", and moves the headings that start in it to the labels beside it. */
function dropSerialNumbers([first, second]: Column[], { rows }: Body): void {
  const isSerial = ({ text }: Fragment): boolean => /^\(?(?:\d\d?|[a-z]|[ivx]+)[.)]$/i.test(text);
  const others = first?.fragments.filter((each) => !isSerial(each)) ?? [];
  const isLabel = ({ base, size }: Fragment): boolean => rows.some((row) => Math.abs(baseOf(row) - base) < 0.5 * size);
  if (
    !first ||
    !second ||
    second.hasFigures ||
    others.length > 0.7 * first.fragments.length ||
    share(others, isLabel) > 0.5
  )
    return;
  second.fragments.push(...others);
  first.fragments = [];
}

/** The figures at the ends of a chart's bars are not aligned. */
function isAligned({ fragments, hasFigures }: Column): boolean {
  const figures = fragments.filter(({ kind }) => kind === "figure");
  if (!hasFigures || figures.length < 2) return true;
  const edges = [({ left }: Fragment) => left, ({ right }: Fragment) => right, centre];
  return edges.some((edge) => {
    const usual = median(figures.map(edge));
    return share(figures, (figure) => Math.abs(edge(figure) - usual) < 0.75 * figure.size) > 0.55;
  });
}

/** Writes the rows out. The words in a cell such as "Market-based: 1.8" go to the end of the row's label. */
function withLeads(
  header: string[][],
  rows: TableRow[],
  { columns, body }: Frame,
  { boxOf }: Surroundings,
): Pick<PdfTable, "header" | "body" | "columns"> {
  const usualFont = mostCommon(body.rows.flat().map(({ font }) => font));
  const margins = columns.map(marginOf);
  const firstFigures = columns.findIndex(({ hasFigures }) => hasFigures);
  const extra = firstFigures === 0 && rows.some(({ figures }) => figures[0]?.lead) ? 1 : 0;
  const cells = rows.map(({ cells, figures }): PdfRow => {
    const isBold = figures.length > 0 && figures.every(({ font }) => font !== usualFont);
    const row = columns.map(({ hasFigures }, index): PdfCell | null => {
      const lines = cells[index];
      const first = lines?.[0];
      if (!lines || !first) return null;
      if (hasFigures) return { text: lines.map(({ text }) => text).join(" / "), box: boxOf(lines.map(withoutLead)) };
      // A heading that is far from the margin is centred, and not indented.
      const steps = Math.round((first.left - (margins[index] ?? first.left)) / (0.7 * first.size));
      const indent = steps > 6 ? 0 : steps;
      // The list of what a figure includes is no part of its name.
      const listed = lines.findIndex((line, at) => at > 0 && isBullet(line));
      const text = textOf(listed > 0 && lines.filter(isBullet).length > 1 ? lines.slice(0, listed) : lines);
      return { text, box: boxOf(lines), ...(indent > 0 && { indent }), ...(isBold && { isBold }) };
    });
    const lead = figures[0]?.lead;
    if (extra) return [lead ? { text: lead } : null, ...row];
    const label = row.findIndex((cell, index) => cell && index < firstFigures);
    if (lead) row[Math.max(0, label)] = { ...row[label], text: row[label] ? `${row[label].text}, ${lead}` : lead };
    return row;
  });
  const edges = columns.map(({ left, right, hasFigures }) => ({
    left: Math.round(left),
    right: Math.round(right),
    hasFigures,
  }));
  return extra
    ? {
        header: header.map((row) => ["", ...row]),
        body: cells,
        columns: [{ left: 0, right: 1, hasFigures: false }, ...edges],
      }
    : { header, body: cells, columns: edges };
}

function withoutLead(line: Fragment): Run {
  const text = `${line.lead}: ${line.text}`;
  return line.lead ? slice({ ...line, text }, line.lead.length + 2, text.length) : line;
}

/** Where a column's lines start, if they are aligned to the left. */
function marginOf({ fragments }: Column): number | undefined {
  const lefts = fragments.map(({ left }) => Math.round(left / 2));
  const isCentred = share(fragments, (each) => Math.abs(centre(each) - centre(fragments[0] as Fragment)) < 1.5) > 0.6;
  const isLeftAligned = !isCentred && new Set(lefts).size <= Math.max(2, Math.min(6, fragments.length / 2));
  return isLeftAligned ? Math.min(...fragments.map(({ left }) => left)) : undefined;
}

function mostCommon(values: string[]): string | undefined {
  return [...Map.groupBy(values, (value) => value)].sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}

/** Groups lines into paragraphs. The lines may be given from the top down or from the bottom up. */
function paragraphsOf(lines: Fragment[][]): Fragment[][] {
  const paragraphs: Fragment[][] = [];
  for (const [i, line] of lines.entries()) {
    const other = lines[i - 1] ?? [];
    const [upperLine, lowerLine] = baseOf(other) < baseOf(line) ? [other, line] : [line, other];
    const [upper, lower] = [upperLine.at(-1), lowerLine.at(-1)];
    const goesOn =
      upper &&
      lower &&
      !CAPTION.test(lowerLine[0]?.text ?? "") &&
      !(/[.。]$/.test(upper.text) && !/[.。]$/.test(lower.text) && countWords(lower.text) < 10) &&
      Math.abs(upper.size - lower.size) < 0.06 * upper.size &&
      lower.base - upper.base < 1.9 * upper.size &&
      (upper.font === lower.font || /^\p{Ll}/u.test(lower.text)) &&
      (width(upper) > 0.8 * width(lower) || /^\p{Ll}/u.test(lower.text)) &&
      (countWords(upper.text) > 5 || /^[\p{Ll}(]/u.test(lower.text));
    if (goesOn) paragraphs.at(-1)?.push(...line);
    else paragraphs.push([...line]);
  }
  return paragraphs.map((paragraph) => linesOf(paragraph.sort((a, b) => a.base - b.base)).flat());
}

const textOf = (lines: Fragment[]): string =>
  joinLines(lines.map(({ lead, text }) => (lead ? `${lead}: ${text}` : text)));

/** The short texts just above a table, from the top down. One paragraph may stand between a heading and its table. */
function titlesOf(above: Fragment[][], top: number, size: number): string[] {
  const titles: string[] = [];
  let [edge, skipped, nearest] = [top, 0, null as Fragment | null];
  for (const paragraph of paragraphsOf(above)) {
    const [first, last] = [paragraph[0] as Fragment, paragraph.at(-1) as Fragment];
    const gap = edge - last.base;
    if (gap > 5.5 * Math.max(size, last.size) || titles.length === MOST_TITLES) break;
    edge = first.base;
    const text = textOf(paragraph);
    const isSentence = countWords(text) > 24 || (countWords(text) > 7 && /[.。]$/.test(text));
    if (isSentence && (titles.length > 0 || ++skipped > 2)) break;
    // Above the nearest title, only a heading in larger or other type is about this table too. A menu is not.
    const isWider =
      !nearest ||
      last.size > 1.03 * nearest.size ||
      (last.size > 0.97 * nearest.size && gap < 2.2 * size) ||
      size > 1.05 * nearest.size;
    if (!isWider || isBullet(first) || linesOf(paragraph).some((line) => line.length > 3)) break;
    if (isSentence || first.size < 0.7 * size) continue;
    titles.unshift(text.replace(/^\d+(?:\.\d+)*\.? (?=\p{Lu})(?<!^\d{4} )/u, ""));
    nearest = first;
  }
  return titles;
}

/** A form may state a table's year further up, with a paragraph in between: "Reporting year: 2024". */
function statedYear(titles: string[], above: Fragment[][]): string[] {
  if (titles.some((title) => /20\d\d/.test(title))) return [];
  const line = above
    .map(textOf)
    .find((text) => /^(?:\p{L}+ ){1,2}(?:year|period):? ?.{0,30}20\d\d.{0,30}$/iu.test(text));
  return line && !line.endsWith(".") ? [line] : [];
}

/** Whether the figures are the page numbers of a table of contents, which nearly always rise. */
function isContents({ rows }: Body): boolean {
  const pages = rows.map((row) => Number(/^\d{1,3}$/.exec(row.at(-1)?.text ?? "")?.[0]));
  const steps = pages.slice(1).map((page, i) => page - (pages[i] as number));
  return (
    rows.length > 3 &&
    share(rows, (row) => row.length === 1) > 0.5 &&
    share(steps, (step) => step >= 0 && step < 40) > 0.85
  );
}

function notesOf(below: Fragment[], size: number): string[] {
  return paragraphsOf(linesOf(below))
    .filter(([first]) => first && (first.size < 0.95 * size || /^[*†(]|^(?:notes?|units?)\b/i.test(first.text)))
    .slice(0, 4)
    .map((paragraph) => textOf(paragraph).slice(0, 400));
}

/** Going up from a table, each heading that is larger than the last one is of a wider section. */
export function headingsOf(above: Fragment[], textSize: number): PdfHeading[] {
  const headings: PdfHeading[] = [];
  let size = 1.05 * textSize;
  let last: Fragment | undefined;
  for (const fragment of above.toReversed()) {
    if (fragment.kind !== "text" || countWords(fragment.text) > 12) continue;
    const [open] = headings;
    if (open && last?.rank === fragment.rank + 1 && Math.abs(last.size - fragment.size) < 0.1)
      open.text = `${fragment.text} ${open.text}`.slice(-160);
    else if (fragment.size >= size)
      headings.unshift({ text: fragment.text, size: Math.round(10 * fragment.size) / 10 });
    else continue;
    [size, last] = [1.05 * fragment.size, fragment];
  }
  return headings;
}
