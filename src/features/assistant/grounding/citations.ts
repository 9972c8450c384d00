import type { SheetSummary } from "../../../core/reading/types.ts";
import { formatReference, parseReference, type Reference } from "../../../core/spreadsheet/cells.ts";

export interface Citation {
  start: number;
  end: number;
  /** As the model wrote them, each with the place in the file that it names, or null if there is none. */
  cells: { written: string; found: string | null }[];
}

const CITATION = /\[\[?([^[\]\n]{2,200})\]\]?|(?<=\b[Cc]ells? )((?:[\p{L}\d_]+!)?[A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+)?)\b/gu;

function locate(reference: Reference, sheets: readonly SheetSummary[]): string | null {
  const name = reference.sheet?.replace(/^'(.*)'$/, "$1").toLowerCase();
  const [only] = sheets.length === 1 ? sheets : [];
  // With several sheets, a bare "C5" could be on any of them.
  const sheet = name === undefined ? only : sheets.find((each) => each.name?.toLowerCase() === name);
  if (!sheet || (reference.rows?.last ?? 0) >= sheet.rows || (reference.columns?.last ?? 0) >= sheet.columns)
    return null;
  return formatReference({ ...reference, sheet: sheet.name });
}

/** "[C5]", "[Energy!C2:C9]", "[C5, D5]" and "cell C5". */
export function findCitations(sentence: string, sheets: readonly SheetSummary[]): Citation[] {
  return [...sentence.matchAll(CITATION)].flatMap((match) => {
    const inside = (match[1] ?? match[2] ?? "").trim();
    const whole = parseReference(inside);
    // A sheet's name may hold a comma.
    const pieces = whole && locate(whole, sheets) ? [inside] : inside.split(/\s*[,;]\s*/);
    const cells = pieces.flatMap((written) => {
      const reference = parseReference(written);
      return reference ? [{ written, found: locate(reference, sheets) }] : [];
    });
    return cells.length === pieces.length ? [{ start: match.index, end: match.index + match[0].length, cells }] : [];
  });
}
