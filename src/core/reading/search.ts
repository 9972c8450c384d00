import { cellName, onSheet } from "../spreadsheet/cells.ts";
import { type OpenedFile, openGrid } from "./formats/open.ts";

export interface FoundRow {
  /** The first cell that has one of the words, as "Energy!A5". */
  cell: string;
  /** The row's cells that are not empty, joined and cut short. */
  text: string;
}

export interface SearchResult {
  /** The first matches. Rows with a number come before the others, which are mostly headings and notes. */
  rows: FoundRow[];
  total: number;
}

const MOST_ROWS = 50;
const LONGEST_TEXT = 200;

function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Finds the rows, in every sheet, that have all the words. Case and accents do not matter. */
export function searchFile(file: OpenedFile, query: string): SearchResult {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return { rows: [], total: 0 };
  const withNumber: FoundRow[] = [];
  const others: FoundRow[] = [];
  let total = 0;
  for (const sheet of openGrid(file).sheets) {
    sheet.scan((cells, row) => {
      const filled = cells.filter(Boolean);
      const folded = fold(filled.join(" "));
      if (!words.every((word) => folded.includes(word))) return;
      total += 1;
      const list = filled.some((text) => /^[^\p{L}]{0,3}\d/u.test(text)) ? withNumber : others;
      if (list.length === MOST_ROWS) return;
      const column = cells.findIndex((text = "") => words.some((word) => fold(text).includes(word)));
      list.push({ cell: onSheet(sheet.name, cellName(row, column)), text: filled.join(" · ").slice(0, LONGEST_TEXT) });
    });
  }
  return { rows: [...withNumber, ...others].slice(0, MOST_ROWS), total };
}
