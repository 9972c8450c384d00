import { raised } from "../shared/cells.ts";
import { kindOfText, type TextKind, UNSPACED } from "./text-kinds.ts";

/** A piece of text as PDF.js gives it, turned upright. Lengths are in points, and `base` grows down the page. */
export interface Run {
  text: string;
  left: number;
  right: number;
  /** The baseline. */
  base: number;
  size: number;
  font: string;
}

/** Words that stand together on one line: one line of a cell or of a paragraph. */
export interface Fragment extends Run {
  kind: TextKind;
  /** Its place in the order in which the page draws its text. Most programs draw a table cell by cell, row by row. */
  rank: number;
  /** For the figure of "Market-based: 1.8", the words before it. */
  lead?: string;
}

/** Gaps, in font sizes. A space is about 0.25, and a justified line may stretch it. */
const GAP = { space: 0.12, touching: 0.3, word: 0.62, justified: 1.1 };
const MARK = /^[\s,]*(?:\(?(?:\d\d?|[a-z]{1,3}|[*†‡#^※注註]+\d?)[).\]]?[\s,;&-]*|\[\d\d?\]){1,5}$|^[\s(),]+$/i;
const DECORATION = /^[^\p{L}\p{N}\p{Sc}%‰/_#\-–—−－]+$/u;
const LEAD = /^(.*\p{L}[\p{L}\d)]? ?(?:\d\)?)?) ?[:：=] ?([^:]{1,30})$/u;

/** Joins runs into fragments, drops footnote marks, and parts the figures that stand too close for PDF.js to part. */
export function fragmentsOf(runs: Run[]): Fragment[] {
  const joined: Run[] = [];
  for (const run of runs.flatMap(withoutLeaders)) {
    const last = joined.at(-1);
    if (!last || !append(last, run, GAP.word)) joined.push({ ...run });
  }
  const pieces = joinTouching(joined).flatMap((run) => {
    const text = run.text
      .replace(/^\s*[•●◦▪\uf0b7\uf0a7]\s*(?=\D|$)/, "• ")
      .replace(/^\s*(?:…|\.{3})\s*(?=\p{L})/u, "- ")
      .replace(/\s*⁽?[⁰¹²³⁴-⁹]*\s*⁾/g, "")
      .replace(/[\p{Co}\p{Cc}\u200b\ufeff]|\s+(?=\))/gu, "")
      .replace(/\s+/g, " ")
      .trim();
    return text === "" || (DECORATION.test(text) && text !== "•") ? [] : splitFigures({ ...run, text });
  });
  return withPrefixes(pieces).map((run, rank) => fragmentOf(run, rank));
}

function fragmentOf(run: Run, rank: number): Fragment {
  const { text, left, right, base, size, font } = run;
  const kind = kindOfText(text);
  const [, lead, figure] = (kind === "text" && text.length < 70 && LEAD.exec(text)) || [];
  return lead && figure && kindOfText(figure) === "figure"
    ? { text: figure, left, right, base, size, font, kind: "figure", rank, lead: lead.trim() }
    : { text, left, right, base, size, font, kind, rank, lead: undefined };
}

/** The part of a run between two characters. Its edges are estimated, since the widths of letters are not known. */
export function slice<R extends Run>(run: R, from: number, to: number): R {
  const widths = Array.from(run.text.split(""), (character) =>
    /[ .,:;'()ilfjtI|]/.test(character) ? 0.5 : UNSPACED.test(character) ? 1.8 : /[%mwA-Z]/.test(character) ? 1.35 : 1,
  );
  const upTo = (end: number): number => widths.slice(0, end).reduce((sum, width) => sum + width, 0);
  const scale = (run.right - run.left) / upTo(widths.length);
  return {
    ...run,
    text: run.text.slice(from, to),
    left: run.left + scale * upTo(from),
    right: run.left + scale * upTo(to),
  };
}

function withoutLeaders(run: Run): Run | Run[] {
  const leaders = /(?: ?[.…·_]){4,} ?/.exec(run.text);
  if (!leaders) return run;
  const parts = [slice(run, 0, leaders.index), slice(run, leaders.index + leaders[0].length, run.text.length)];
  return parts.filter(({ text }) => text.trim() !== "");
}

/** Adds a run to the one before it, if it continues that on its line. */
function append(last: Run, run: Run, widestGap: number): boolean {
  const size = Math.max(last.size, run.size);
  const gap = (run.left - last.right) / size;
  const rise = (last.base - run.base) / size;
  if (Math.abs(rise) > 0.65 || gap > GAP.justified) return false;
  // Some programs make text bold by drawing it twice.
  if (gap < -0.45) return last.text.endsWith(run.text) && Math.abs(run.right - last.right) < 0.2 * size;
  const isSmaller = run.size < 0.88 * last.size;
  if (rise > 0.14 && gap < 0.7 && (isSmaller || gap < GAP.space) && MARK.test(run.text)) {
    last.text += raisedText(last.text, run.text.trim());
    last.right = run.right;
    return true;
  }
  if (rise < -0.14 && gap < widestGap && last.size < 0.88 * run.size && MARK.test(last.text)) {
    Object.assign(last, run, { left: last.left, text: run.text.length > 30 ? `* ${run.text}` : run.text });
    return true;
  }
  const isSubscript = isSmaller && gap < GAP.touching && run.text.length < 6;
  if (Math.abs(rise) > 0.3 && !isSubscript) return false;
  const areWords = widestGap === GAP.word && /[\p{L},.]$/u.test(last.text) && /^\p{Ll}{2}/u.test(run.text);
  if (gap > widestGap && !areWords) return false;
  const areNumbers = gap > GAP.space && /[\d%]$/.test(last.text) && /^\d/.test(run.text) && !isSubscript;
  // A space may group the digits of one number, but anything wider stands between two.
  if (areNumbers && gap > 0.42 && !/\p{L}{3} /u.test(last.text + run.text)) return false;
  const isSpaced = gap > GAP.space && !isSubscript && !(UNSPACED.test(run.text) && UNSPACED.test(last.text.slice(-1)));
  if (run.text.length > last.text.length) Object.assign(last, { font: run.font, size: run.size, base: run.base });
  last.text += isSpaced ? ` ${run.text}` : run.text;
  last.right = run.right;
  return true;
}

/** What is kept of a raised text: the power in a unit such as m³, and nothing of a footnote mark. */
function raisedText(before: string, text: string): string {
  if (/^[23]/.test(text) && /(?:^|[^\p{L}]|\b(?:[kdcNMhS]|da))m$|CO$/u.test(before))
    return before.endsWith("m") ? `${text.charAt(0)} ` : "2";
  if (/^[3-9]$/.test(text) && /(?:^|[^\d.,])10$/.test(before)) return raised(text);
  // The space keeps the digits before the mark from joining any after it.
  return /^(?:st|nd|rd|th|er|e)$/.test(text) && /\b\d\d?$/.test(before) ? text : " ";
}

/** Joins the runs that touch on the page but were not drawn one after the other. */
function joinTouching(runs: Run[]): Run[] {
  const byBase = runs.toSorted((a, b) => a.base - b.base);
  const absorbed = new Set<Run>();
  for (const run of runs.toSorted((a, b) => a.left - b.left)) {
    if (absorbed.has(run)) continue;
    const reach = 0.65 * run.size;
    const near = between(byBase, run.base - reach, run.base + reach).filter(
      (other) => other !== run && other.left >= run.left && !absorbed.has(other),
    );
    for (const other of near.sort((a, b) => a.left - b.left)) {
      if (other.left > run.right + run.size) break;
      if (append(run, other, GAP.touching)) absorbed.add(other);
    }
  }
  return runs.filter((run) => !absorbed.has(run));
}

/** The items whose baselines lie in a range, out of a list that is sorted by baseline. */
export function between<R extends Run>(byBase: R[], top: number, bottom: number): R[] {
  const firstBelow = (base: number): number => {
    let [low, high] = [0, byBase.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((byBase[middle] as R).base < base) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return byBase.slice(firstBelow(top), firstBelow(bottom));
}

/** "13,997 14,077" is two figures, and "FY22 FY23" two headers. */
function splitFigures(run: Run): Run[] {
  if (!/\d\S* \S*\d/.test(run.text) || /\p{L}{3}/u.test(run.text) || kindOfText(run.text) !== "text") return [run];
  const words = [...run.text.matchAll(/\S+(?: %)?/g)];
  const isCell = (word: string): boolean =>
    kindOfText(word) !== "text" || /^(?:[FC]Y\d+|20\d\d[/-]\d\d)\**$/.test(word);
  // A dash between two numbers makes a range, and three digits after a space may belong to the number before.
  const isUnclear = /\d [-–/] \d|(?<![.,]\d*)\d \d{3}(?!\d)/.test(run.text);
  if (isUnclear || !words.every(([word]) => isCell(word))) return [run];
  return words.map(({ 0: word, index }) => slice(run, index, index + word.length));
}

/** A dash before words is their bullet, and a currency sign at the left of a cell belongs to its figure. */
function withPrefixes(runs: Run[]): Run[] {
  const kept: Run[] = [];
  for (const run of runs) {
    const last = kept.at(-1);
    const gap = last && Math.abs(last.base - run.base) < 0.3 * run.size ? (run.left - last.right) / run.size : -1;
    const isBullet = gap > 0 && gap < 2.5 && /^[-–—•]$/.test(last?.text ?? "") && kindOfText(run.text) === "text";
    const opensLine = isBullet && Math.abs((kept.at(-2)?.base ?? 0) - run.base) > 0.5 * run.size;
    if (last && opensLine)
      kept[kept.length - 1] = { ...run, left: last.left, text: `${last.text === "•" ? "•" : "-"} ${run.text}` };
    else if (last && gap > 0 && gap < 6 && /^\$$/.test(last.text) && kindOfText(run.text) === "figure")
      kept[kept.length - 1] = { ...run, text: last.text + run.text };
    else kept.push(run);
  }
  return kept.filter(({ text }) => text !== "•");
}
