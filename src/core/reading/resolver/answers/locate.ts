import { cellName, onSheet } from "../../../spreadsheet/cells.ts";
import type { Grid } from "../../formats/shared/grid.ts";
import type { KeptRow, ParsedFile } from "../../model/parsed-file.ts";
import type { Source } from "../../model/types.ts";

/** Gives every source in a PDF its page and box, and names each cell after the page that it is on. */
export function withPlaces(parsed: ParsedFile, grid: Grid): ParsedFile {
  if (!grid.locate) return parsed;
  const place = (source: Source): Source => ({ ...source, ...grid.locate?.(source.sheet, source.cell) });
  const placed = <T extends { sources: Source[] }>(figure: T): T => ({ ...figure, sources: figure.sources.map(place) });
  const renamed = (reference: string): string => {
    const split = reference.lastIndexOf("!");
    const found = grid.locate?.(reference.slice(0, Math.max(0, split)), reference.slice(split + 1));
    return found ? onSheet(found.sheet, found.cell) : reference;
  };
  const placedRow = (sheet: string | null, row: KeptRow): KeptRow => {
    const places = row.cells.flatMap((text, column) =>
      /\d/.test(text) ? [[column, grid.locate?.(sheet, cellName(row.index, column))]] : [],
    );
    return places.length > 0 ? { ...row, places: Object.fromEntries(places) } : row;
  };
  const { reading } = parsed;
  return {
    ...parsed,
    reading: {
      ...reading,
      facts: reading.facts.map(placed),
      candidates: reading.candidates.map(placed),
      lines: reading.lines.map((line) => ({ ...line, sample: place(line.sample) })),
      mentions: reading.mentions.map((mention) => ({ ...mention, cells: mention.cells.map(renamed) })),
    },
    findings: parsed.findings.map((part) => ({
      ...part,
      finding: { ...part.finding, cells: part.finding.cells.map(renamed) },
    })),
    offers: parsed.offers.map(placed),
    sheets: parsed.sheets.map((sheet) => ({ ...sheet, rows: sheet.rows.map((row) => placedRow(sheet.name, row)) })),
  };
}
