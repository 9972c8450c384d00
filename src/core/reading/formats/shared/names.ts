import { parseReference, type Reference } from "../../../spreadsheet/cells.ts";

export const MOST_NAMES = 5_000;

/** Reads `'Social Disclosures'!$D$5:$D$9`. Gives null for a constant, a formula, several ranges or #REF!. */
export function parseNamedRange(text: string): Reference | null {
  const [, quoted, bare, cells] = /^(?:'((?:[^']|''){1,120})'|([^'!#(,]{1,60}))!([$\w:]+)$/.exec(text.trim()) ?? [];
  const range = cells ? parseReference(cells.replaceAll("$", "")) : null;
  return range && { ...range, sheet: quoted?.replaceAll("''", "'") ?? bare ?? null };
}
