import { type Fragment, type Run, slice } from "./fragments.ts";
import { overlap, spanOf } from "./geometry.ts";
import { joinLines, kindOfText, UNIT } from "./text-kinds.ts";
import type { Box, PdfNumber } from "./types.ts";

const NUMBER = new RegExp(
  String.raw`(?<![\p{sc=Latin}\d.,/-]|scopes? |(?:GRI|ISO|SDG|table|figure|page|category|principle) )\p{Sc}?(?:\d{1,3}(?: \d{3})+(?!\d)(?:,\d+)?|\d+(?:[.,]\d+)*)(?: ?%| ?${UNIT}(?![\p{sc=Latin}\d]))?(?![\p{sc=Latin}\d]|[-/.]\d)`,
  "giu",
);
const SENTENCE_END = /[.!?;](?: |$)|[。；•●]/;
const CONTEXT = { before: 110, after: 70 };
const AXIS_YEAR = /^(?:[FC]Y ?)?20[0-3]\d(?:[-/]\d\d)?$|^[FC]Y ?\d\d$/;
const MOST_NUMBERS = 300;

/** Finds the numbers in text that is in no table, each with the part of its sentence around it. */
export function numbersOf(fragments: Fragment[], boxOf: (lines: Run[]) => Box): PdfNumber[] {
  const numbers: PdfNumber[] = [];
  const lines = fragments.map((each) => (each.lead ? { ...each, text: `${each.lead}: ${each.text}` } : each));
  for (const [at, line] of lines.entries()) {
    if (!/\d/.test(line.text) || numbers.length >= MOST_NUMBERS) continue;
    const bar = line.kind === "figure" && !line.lead ? barOf(line, fragments) : null;
    if (bar) {
      numbers.push({ before: bar.title, figure: { text: line.text, box: boxOf([line]) }, after: bar.year });
      continue;
    }
    for (const { 0: text, index } of line.text.matchAll(NUMBER)) {
      if (kindOfText(text) === "year" || numbers.length >= MOST_NUMBERS) continue;
      const before = joinLines([...neighbours(lines, at, -1).reverse(), line.text.slice(0, index)]);
      const after = joinLines([line.text.slice(index + text.length), ...neighbours(lines, at, 1)]);
      numbers.push({
        before: shortened(before.split(SENTENCE_END).at(-1) ?? "", -CONTEXT.before),
        figure: { text, box: boxOf([slice(line, index, index + text.length)]) },
        after: shortened(after.split(SENTENCE_END)[0] ?? "", CONTEXT.after),
      });
    }
  }
  return numbers;
}

/** For the figure on a bar of a chart: the year under that bar, and the title over the chart. */
function barOf(figure: Fragment, fragments: Fragment[]): { title: string; year: string } | null {
  const years = fragments.filter(
    ({ text, base }) => base > figure.base && base < figure.base + 25 * figure.size && AXIS_YEAR.test(text),
  );
  const [year] = years.filter((each) => overlap(each, figure) > 0).sort((a, b) => a.base - b.base);
  const axis = years.filter(
    (each) => year && Math.abs(each.base - year.base) < 1 && -overlap(each, year) < 20 * year.size,
  );
  if (!year || axis.length < 2) return null;
  const above = fragments
    .filter((each) => each.base < figure.base && each.base > year.base - 30 * year.size && /\p{L}/u.test(each.text))
    .filter((each) => overlap(each, spanOf(axis)) > -3 * each.size)
    .sort((a, b) => b.base - a.base);
  // The nearest line may be only the unit, or the end of the title.
  const [nearest, next] = above;
  const lines =
    nearest && next && nearest.base - next.base < 1.7 * next.size && !next.text.endsWith(".")
      ? [next, nearest]
      : above.slice(0, 1);
  return lines.length > 0
    ? { title: shortened(joinLines(lines.map(({ text }) => text)), -CONTEXT.before), year: year.text }
    : null;
}

/** The texts of up to three lines that continue a line upwards or downwards. */
function neighbours(lines: Fragment[], at: number, step: 1 | -1): string[] {
  const texts: string[] = [];
  for (let i = at; texts.length < 3; i += step) {
    const [line, next] = [lines[i] as Fragment, lines[i + step]];
    if (next?.kind !== "text") break;
    const distance = (step * (next.base - line.base)) / Math.max(line.size, next.size);
    const gap = -overlap(line, next) / line.size;
    if (distance < -0.3 || distance > 2 || gap > (distance < 0.3 || line.kind !== "text" ? 2 : 40)) break;
    texts.push(next.text);
  }
  return texts;
}

/** Keeps the start of a text, or its end if `length` is negative, without cutting a word. */
function shortened(text: string, length: number): string {
  if (text.length <= Math.abs(length)) return text.trim();
  return length > 0
    ? text.slice(0, length).replace(/ \S*$/, "").trim()
    : text.slice(length).replace(/^\S* /, "").trim();
}
