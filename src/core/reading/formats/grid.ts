import { LIMITS } from "../limits.ts";
import { UnreadableFile } from "../unreadable.ts";

/**
 * Receives each row that has cells, and returns false to stop. `stored` marks the cells that a workbook holds
 * as numbers: their text is always spelled with a decimal point and no grouping.
 */
// biome-ignore lint/suspicious/noConfusingVoidType: most visitors return nothing
export type RowVisitor = (cells: string[], rowIndex: number, stored: boolean[] | null) => void | false;

export interface Sheet {
  name: string | null;
  /** With `fillMerged`, every cell of a merged range carries the text of its first. */
  scan(visit: RowVisitor, fillMerged?: boolean): void;
}

/** A file as rows of text, streamed on demand and never held. */
export interface Grid {
  format: "csv" | "xlsx";
  separator: string | null;
  sheets: Sheet[];
}

const count = (limit: number): string => limit.toLocaleString("en-US");

export function tooManyRows(): UnreadableFile {
  const message = `The table has more than ${count(LIMITS.rows)} rows. Sum it by month or by site and upload that.`;
  return new UnreadableFile("too-many-rows", message);
}

export function tooManyColumns(rowIndex: number): UnreadableFile {
  const message = `Row ${rowIndex + 1} has more than ${count(LIMITS.columns)} columns. Remove the columns that hold no sustainability figures.`;
  return new UnreadableFile("too-many-columns", message);
}

export function cellTooLong(where: string): UnreadableFile {
  const message = `${where} holds more than ${count(LIMITS.cellLength)} characters. Shorten it, or close the quotation mark that it opens.`;
  return new UnreadableFile("cell-too-long", message);
}

export function damagedWorkbook(): UnreadableFile {
  const message = "This workbook is damaged or incomplete. Open it in your spreadsheet program and save it again.";
  return new UnreadableFile("damaged", message);
}
