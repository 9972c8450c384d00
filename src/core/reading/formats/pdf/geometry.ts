import type { Fragment, Run } from "./fragments.ts";

export interface Span {
  left: number;
  right: number;
}

/** The fragments of a page in one direction of writing, in the two orders in which they are searched. */
export interface PageText {
  byRank: Fragment[];
  byBase: Fragment[];
}

/** Negative if there is a gap between the two. */
export const overlap = (a: Span, b: Span): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);
export const centre = ({ left, right }: Span): number => (left + right) / 2;
export const width = ({ left, right }: Span): number => right - left;

export function spanOf(items: Span[]): Span {
  const span = { left: Infinity, right: -Infinity };
  for (const { left, right } of items) {
    span.left = Math.min(span.left, left);
    span.right = Math.max(span.right, right);
  }
  return span;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1] ?? 0;
}

/** The share of the items that pass a test, or 0 if there are none. */
export function share<T>(items: T[], test: (item: T) => unknown): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** Groups items that are sorted by baseline into lines, each from left to right. */
export function linesOf<R extends Run>(byBase: R[], tolerance = 0.3): R[][] {
  const lines: R[][] = [];
  for (const item of byBase) {
    const line = lines.at(-1);
    const first = line?.[0];
    if (line && first && item.base - first.base <= tolerance * Math.min(item.size, first.size)) line.push(item);
    else lines.push([item]);
  }
  return lines.map((line) => line.sort((a, b) => a.left - b.left));
}

export const baseOf = (line: Run[]): number => line[0]?.base ?? 0;

/** The baselines of a cell's first and last lines, and the middle between them. */
export const topOf = (lines: Run[]): number => baseOf(lines);
export const bottomOf = (lines: Run[]): number => lines.at(-1)?.base ?? 0;
export const middleOf = (lines: Run[]): number => (topOf(lines) + bottomOf(lines)) / 2;

/** Whether a fragment is drawn next after another and stands just below it, as the lines of one cell do. */
export const isNextLine = (upper: Fragment, lower: Fragment): boolean =>
  lower.rank === upper.rank + 1 &&
  overlap(upper, lower) > 0 &&
  lower.base > upper.base + 0.5 * lower.size &&
  lower.base < upper.base + 1.65 * Math.max(lower.size, upper.size);
