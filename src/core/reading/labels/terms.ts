import type { Term } from "../languages/lexicon.ts";
import type { Tag } from "../languages/model/tags.ts";

export function is(term: Term | undefined, ...tags: readonly Tag[]): boolean {
  for (const tag of term?.tags ?? []) if (tags.includes(tag)) return true;
  return false;
}

export const isBreak = ({ text }: Term): boolean => text.length === 1 && "():;,|".includes(text);
export const isAnd = (term: Term): boolean => is(term, "and");
export const isUnknown = (term: Term): boolean =>
  term.tags.length === 0 && !term.unit && !term.scale && /\p{L}{2}|\d{3}|[^\p{Script=Latin}\P{L}]/u.test(term.text);
