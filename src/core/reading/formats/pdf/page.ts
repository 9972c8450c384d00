import { findBodies } from "./bodies.ts";
import { type Fragment, fragmentsOf, type Run } from "./fragments.ts";
import { baseOf, linesOf, median, type PageText, spanOf } from "./geometry.ts";
import { numbersOf } from "./prose.ts";
import { headingsOf, tableOf } from "./table.ts";
import type { Box, PdfPage } from "./types.ts";

/** The parts of PDF.js's `TextItem` and `PageViewport` that are used here. */
export interface TextItem {
  str: string;
  transform: number[];
  width: number;
  fontName: string;
}

export interface Viewport {
  transform: number[];
  width: number;
  height: number;
}

type Matrix = [number, number, number, number, number, number];

/** The cosine and sine of each quarter turn. */
const TURNS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;
/** Text in a direction with fewer runs than this is the label of an axis or of a margin. */
const FEWEST_RUNS = 6;
/** A page with more separate groups of figures than this is a map or a drawing. */
const MOST_BODIES = 400;
/** The share of a page's height, at its top and at its bottom, in which running headers and footers stand. */
const MARGIN = 0.095;

/**
 * Turns the positioned text of one page into tables, and the numbers outside them. It looks at nothing but this page,
 * so the viewer names a page's cells just as the reader does.
 */
export function layOutPage(items: TextItem[], viewport: Viewport): PdfPage {
  const page: PdfPage = { heading: "", opening: "", headings: [], tables: [], numbers: [] };
  const directions = [...runsByDirection(items, viewport).entries()].sort((a, b) => b[1].length - a[1].length);
  for (const [i, [turn, runs]] of directions.entries()) {
    if (runs.length < (i === 0 ? 1 : FEWEST_RUNS)) break;
    const byRank = fragmentsOf(runs);
    const [textSize, height] = [textSizeOf(byRank), turn % 2 === 0 ? viewport.height : viewport.width];
    const byBase = byRank.toSorted((a, b) => a.base - b.base);
    const margins = marginsOf(byBase, height, textSize);
    const text: PageText = { byRank, byBase: byBase.filter((each) => !margins.has(each)) };
    const boxOf = (lines: Run[]): Box => boxOnPage(lines, turn, viewport);
    const around = { page: text, bodies: findBodies(text), taken: new Set(margins), textSize, height, boxOf };
    const tables = around.bodies.slice(0, MOST_BODIES).flatMap((body) => tableOf(body, around) ?? []);
    page.tables.push(...inReadingOrder(tables));
    page.numbers.push(
      ...numbersOf(
        byRank.filter((each) => !around.taken.has(each)),
        boxOf,
      ),
    );
    const [largest] = byRank.toSorted(
      (a, b) => Number(b.kind === "text") - Number(a.kind === "text") || b.size - a.size,
    );
    if (i > 0) continue;
    page.heading = largest?.text.slice(0, 120) ?? "";
    page.opening = [...margins, ...byBase.slice(0, 12)]
      .map((each) => each.text)
      .join(" ")
      .slice(0, 400);
    page.headings = headingsOf(
      byBase.filter((each) => !around.taken.has(each)),
      textSize,
    );
  }
  return page;
}

/** The running header and footer: small text at the page's edge that a gap sets off from the rest. */
function marginsOf(byBase: Fragment[], height: number, textSize: number): Set<Fragment> {
  const lines = linesOf(byBase);
  const atEdge = (fromEdge: Fragment[][], edge: number): Fragment[] => {
    const isInMargin = (line: Fragment[]): boolean =>
      Math.abs(baseOf(line) - edge) < MARGIN * height &&
      line.every(({ size, kind }) => size < 1.25 * textSize || kind === "figure") &&
      line.filter(({ kind }) => kind === "figure" || kind === "year").length < 3;
    const inside = fromEdge.findIndex((line) => !isInMargin(line));
    const count = fromEdge
      .slice(0, Math.max(0, inside))
      .findLastIndex((line, i) => Math.abs(baseOf(line) - baseOf(fromEdge[i + 1] ?? [])) > 2.4 * textSize);
    return fromEdge.slice(0, count + 1).flat();
  };
  return new Set([...atEdge(lines, 0), ...atEdge(lines.toReversed(), height)]);
}

/** The tables come from the top down. One that lies wholly to the right of a later one is in the page's next column. */
function inReadingOrder(tables: PdfPage["tables"]): PdfPage["tables"] {
  const ordered: PdfPage["tables"] = [];
  for (const table of tables) {
    const { right } = spanOf(table.columns);
    const before = ordered.findLastIndex((other) => spanOf(other.columns).left < right);
    ordered.splice(before + 1, 0, table);
  }
  return ordered;
}

function textSizeOf(fragments: Fragment[]): number {
  const long = fragments.filter(({ text }) => text.length > 30);
  return median((long.length > 3 ? long : fragments).map(({ size }) => size));
}

function runsByDirection(items: TextItem[], { transform, width, height }: Viewport): Run[][] {
  const [a, b, c, d, e, f] = transform as Matrix;
  const runs: Run[][] = TURNS.map(() => []);
  for (const item of items) {
    if (item.str.trim() === "") continue;
    const [ta, tb, tc, td, tx, ty] = item.transform as Matrix;
    const [x, y] = [a * tx + c * ty + e, b * tx + d * ty + f];
    const [dx, dy] = [a * ta + c * tb, b * ta + d * tb];
    const length = Math.hypot(dx, dy);
    const turn = TURNS.findIndex(([cos, sin]) => cos * dx + sin * dy > 0.998 * length);
    const [cos, sin] = TURNS[turn] ?? [0, 0];
    const size = Math.abs(ta * td - tb * tc) / Math.hypot(ta, tb);
    // Slanted text is a watermark or part of a chart, and text beyond the page's edge is never seen.
    if (turn < 0 || !(size > 0.5) || x < -1 || y < -1 || x > width + 1 || y > height + 1) continue;
    // The offset keeps every coordinate positive, whichever way the page is turned.
    const [left, base] = [
      cos * x + sin * y + offset(cos, sin, width, height),
      cos * y - sin * x + offset(-sin, cos, width, height),
    ];
    runs[turn]?.push({ text: item.str, left, right: left + item.width, base, size, font: item.fontName });
  }
  return runs;
}

const offset = (alongX: number, alongY: number, width: number, height: number): number =>
  alongX < 0 ? width : alongY < 0 ? height : 0;

function boxOnPage(lines: Run[], turn: number, { width, height }: Viewport): Box {
  const [cos, sin] = TURNS[turn] ?? TURNS[0];
  const { left, right } = spanOf(lines);
  const top = Math.min(...lines.map(({ base, size }) => base - 0.85 * size));
  const bottom = Math.max(...lines.map(({ base, size }) => base + 0.25 * size));
  const corner = (along: number, down: number): [number, number] => {
    const [u, v] = [along - offset(cos, sin, width, height), down - offset(-sin, cos, width, height)];
    return [(cos * u - sin * v) / width, (sin * u + cos * v) / height];
  };
  const [[x1, y1], [x2, y2]] = [corner(left, top), corner(right, bottom)];
  const edges = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  return edges.map((edge) => Math.round(1e4 * Math.min(1, Math.max(0, edge))) / 1e4) as Box;
}
