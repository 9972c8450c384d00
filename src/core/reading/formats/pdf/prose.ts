import { type Fragment, type Run, slice } from "./fragments.ts";
import { overlap } from "./geometry.ts";
import { joinLines, kindOfText, UNIT } from "./text-kinds.ts";
import type { Box, PdfNumber } from "./types.ts";

const NUMBER = new RegExp(
  String.raw`(?<![\p{sc=Latin}\d.,/-]|scopes? |(?:GRI|ISO|SDG|table|figure|page|category|principle) )\p{Sc}?(?:\d{1,3}(?: \d{3})+(?!\d)(?:,\d+)?|\d+(?:[.,]\d+)*)(?: ?%| ?${UNIT}(?![\p{sc=Latin}\d]))?(?![\p{sc=Latin}\d]|[-/.]\d)`,
  "giu",
);
const SENTENCE_END = /[.!?;](?: |$)|[。；•●]/;
const CONTEXT = { before: 110, after: 70 };
const MOST_NUMBERS = 300;

/** Finds the numbers in text that is in no table, each with the part of its sentence around it. */
export function numbersOf(fragments: Fragment[], boxOf: (lines: Run[]) => Box): PdfNumber[] {
  const numbers: PdfNumber[] = [];
  const lines = fragments.map((each) => (each.lead ? { ...each, text: `${each.lead}: ${each.text}` } : each));
  for (const [at, line] of lines.entries()) {
    if (!/\d/.test(line.text)) continue;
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

/** The texts of up to three lines that continue a line upwards or downwards. */
function neighbours(lines: Fragment[], at: number, step: 1 | -1): string[] {
  const texts: string[] = [];
  for (let i = at; texts.length < 3; i += step) {
    const [line, next] = [lines[i] as Fragment, lines[i + step]];
    if (next?.kind !== "text") break;
    const distance = (step * (next.base - line.base)) / Math.max(line.size, next.size);
    const gap = -overlap(line, next) / line.size;
    if (distance < -0.3 || distance > 2 || gap > (distance < 0.3 ? 2 : 40)) break;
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
