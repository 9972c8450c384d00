import { type OpenedFile, openGrid } from "./formats/open.ts";
import type { Grid, Sheet } from "./formats/shared/grid.ts";
import { decimalEvidence, parseFigure } from "./labels/numbers.ts";
import type { Confirmations } from "./model/confirmations.ts";
import type { SheetSummary, TablePage } from "./model/types.ts";
import { workingsOf } from "./read.ts";
import { isUnitSuffix } from "./regions/cell-kinds.ts";

interface PageRequest {
  sheet?: string | null;
  offset: number;
  limit: number;
}

/** A page of cell texts, each row as wide as the sheet. An unknown sheet name gives the first sheet. */
export function pageOfTable(file: OpenedFile, { sheet = null, offset, limit }: PageRequest): TablePage {
  const grid = openGrid(file);
  const shown = findSheet(grid, sheet) ?? grid.sheets[0];
  const found: string[][] = [];
  const sheets = grid.sheets.map((each): SheetSummary => {
    const summary = { name: each.name, rows: 0, columns: 0 };
    each.scan((cells, row) => {
      summary.rows = row + 1;
      summary.columns = Math.max(summary.columns, cells.length);
      if (each === shown && row >= offset && row < offset + limit) found[row - offset] = cells;
    });
    return summary;
  });
  const { name = null, rows: height = 0, columns = 0 } = sheets.find((each) => each.name === shown?.name) ?? {};
  const rows = Array.from({ length: Math.max(0, Math.min(limit, height - offset)) }, (_, row) =>
    Array.from({ length: columns }, (_, column) => found[row]?.[column] ?? ""),
  );
  return { sheets, sheet: name, offset, rows };
}

/** Streams the rows of a sheet (null: the first) that have cells. An unknown sheet has none. */
export function forEachRow(
  file: OpenedFile,
  sheet: string | null,
  // biome-ignore lint/suspicious/noConfusingVoidType: most visitors return nothing
  visit: (cells: string[], rowIndex: number) => void | false,
): void {
  findSheet(openGrid(file), sheet)?.scan((cells, row) => visit(cells, row));
}

/** Gives a function that reads a cell's text as a number in this file's spelling, or as null. "12%" is 12. */
export function numberReader(file: OpenedFile, confirmations: Confirmations = {}): (text: string) => number | null {
  const { parsed, regions } = workingsOf(file, confirmations);
  const [largest] = regions.toSorted((a, b) => b.lineIds.size - a.lineIds.size);
  const { decimal = ".", isDecimalSettled = true } = largest?.conventions.assumed ?? {};
  const other = decimal === "." ? "," : ".";
  return (text) => {
    // Parse a workbook's stored numbers directly. They always have a decimal point, even if its text cells use a comma.
    if (parsed.reading.format !== "csv" && /^-?\d+\.\d+%?$/.test(text)) return Number.parseFloat(text);
    if (!isDecimalSettled && decimalEvidence(text) === "either") return null;
    const figure = parseFigure(text, decimal) ?? parseFigure(text, other);
    return figure && (!largest || isUnitSuffix(figure.suffix, largest.phrases.parse)) ? figure.value : null;
  };
}

function findSheet(grid: Grid, name: string | null): Sheet | undefined {
  return name === null || grid.format === "csv" ? grid.sheets[0] : grid.sheets.find((sheet) => sheet.name === name);
}
