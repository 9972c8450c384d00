import type { Lexicon } from "./lexicon.ts";
import { TAG_FAMILY, type Tag } from "./model/tags.ts";

const SHORTEST = 5;
const indexes = new WeakMap<Lexicon, Map<string, [string, readonly Tag[]][]>>();

/** Indexes the words that say what a figure is by their first letter, so that typos can be looked up quickly. */
function indexOf(lexicon: Lexicon): Map<string, [string, readonly Tag[]][]> {
  const known = indexes.get(lexicon);
  if (known) return known;
  const words = lexicon.own
    .words()
    .map(([word, { tags }]): [string, readonly Tag[]] => [word, tags])
    .filter(
      ([word, tags]) =>
        word.length >= SHORTEST && tags.some((tag) => TAG_FAMILY.has(tag) || tag === "consumption" || tag === "total"),
    );
  const index = Map.groupBy(words, ([word]) => word.charAt(0));
  indexes.set(lexicon, index);
  return index;
}

/** Whether one letter was added, dropped, changed or swapped with the next. */
function isOneEditFrom(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
  return (
    isSwap || a.slice(at + 1) === b.slice(at + 1) || a.slice(at) === b.slice(at + 1) || a.slice(at + 1) === b.slice(at)
  );
}

/** The tags of the known word that an unknown one is a typo of, or that it starts with. */
export function guessTags(word: string, lexicon: Lexicon): readonly Tag[] {
  if (word.length < SHORTEST) return [];
  const alike = indexOf(lexicon).get(word.charAt(0)) ?? [];
  const found =
    alike.find(([known]) => known.length > SHORTEST && isOneEditFrom(word, known)) ??
    alike.find(([known]) => word.startsWith(known.length > 7 ? known.slice(0, -1) : known));
  return found?.[1] ?? [];
}
