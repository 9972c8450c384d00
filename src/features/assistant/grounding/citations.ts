import type { SheetSummary } from "../../../core/reading/model/types.ts";
import { formatReference, parseReference, type Reference } from "../../../core/spreadsheet/cells.ts";

export interface Citation {
  start: number;
  end: number;
  /** `written` is the model's text. `found` is the same cell in our notation, or null if the file has no such cell. */
  cells: { written: string; found: string | null }[];
}

const CITATION = /\[\[?([^[\]\n]{2,200})\]\]?|(?<=\b[Cc]ells? )((?:[\p{L}\d_]+!)?[A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+)?)\b/gu;

function locate(reference: Reference, sheets: readonly SheetSummary[]): string | null {
  const name = reference.sheet?.replace(/^'(.*)'$/, "$1").toLowerCase();
  const [only] = sheets.length === 1 ? sheets : [];
  // A reference without a sheet name, such as "C5", is accepted only if the file has a single sheet.
  const sheet = name === undefined ? only : sheets.find((each) => each.name?.toLowerCase() === name);
  if (!sheet || (reference.rows?.last ?? 0) >= sheet.rows || (reference.columns?.last ?? 0) >= sheet.columns)
    return null;
  return formatReference({ ...reference, sheet: sheet.name });
}

/** Finds cell references in these forms: "[C5]", "[Energy!C2:C9]", "[C5, D5]" and "cell C5". */
export function findCitations(sentence: string, sheets: readonly SheetSummary[]): Citation[] {
  return [...sentence.matchAll(CITATION)].flatMap((match) => {
    const inside = (match[1] ?? match[2] ?? "").trim();
    const whole = parseReference(inside);
    // Try the text as one reference before splitting it at commas, because a sheet's name may contain a comma.
    const pieces = whole && locate(whole, sheets) ? [inside] : inside.split(/\s*[,;]\s*/);
    const cells = pieces.flatMap((written) => {
      const reference = parseReference(written);
      return reference ? [{ written, found: locate(reference, sheets) }] : [];
    });
    return cells.length === pieces.length ? [{ start: match.index, end: match.index + match[0].length, cells }] : [];
  });
}
