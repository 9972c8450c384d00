import { cellName, onSheet } from "../spreadsheet/cells.ts";
import type { Confirmations } from "./confirmations.ts";
import type { Conventions } from "./facts/conventions.ts";
import { report } from "./facts/report.ts";
import { Tally } from "./facts/tally.ts";
import type { Grid, Sheet } from "./formats/grid.ts";
import { emptyFile, openGrid } from "./formats/open.ts";
import { decimalEvidence } from "./labels/numbers.ts";
import { detectLanguage } from "./languages/detect.ts";
import { lexiconOf } from "./languages/lexicon.ts";
import { ENGLISH } from "./languages/packs/english/english.ts";
import { type Block, BlockSplitter } from "./regions/blocks.ts";
import { isPeriodStatement, type Row } from "./regions/cell-kinds.ts";
import { layOut } from "./regions/layout.ts";
import { referenceTable } from "./regions/not-a-report.ts";
import { TableReader } from "./regions/table-reader.ts";
import type { Reading, SheetSummary } from "./types.ts";
import { refusingFaults } from "./unreadable.ts";

/** Stored with each report. Raise it with any change that can alter the figures read from a file. */
export const READER_VERSION = "1";

/** Reads a CSV or xlsx file. The same bytes and confirmations always give the same reading. */
export function readTable(bytes: Uint8Array, confirmations: Confirmations = {}): Reading {
  return refusingFaults(() => readingOf(openGrid(bytes), confirmations));
}

function readingOf(grid: Grid, confirmations: Confirmations): Reading {
  const { tally, sheets } = tallyOf(grid, confirmations);
  if (sheets.every(({ rows }) => rows === 0)) throw emptyFile();
  const read = report(tally, confirmations);
  // A piece cut from the file's text keeps all of that text alive. A copy lets it go.
  return structuredClone({
    readerVersion: READER_VERSION,
    format: grid.format,
    sheets,
    candidates: [],
    lineCounts: { total: tally.lines.size, unread: read.lines.filter(({ status }) => status === "unread").length },
    ...read,
  });
}

/** Nearly every file takes one pass. Another is needed only when its later rows overturn an assumption. */
export function tallyOf(grid: Grid, confirmations: Confirmations): { tally: Tally; sheets: SheetSummary[] } {
  let conventions = firstGuess(grid, confirmations);
  const texts = new Set<string>();
  for (const sheet of grid.sheets.slice(0, 5))
    sheet.scan((cells, row) => {
      for (const cell of cells) if (/\p{L}/u.test(cell)) texts.add(cell);
      return row < 300 ? undefined : false;
    });
  const lexicon = detectLanguage([...texts]).lexicon ?? lexiconOf(ENGLISH);
  for (let pass = 1; ; pass++) {
    const tally = new Tally(conventions, confirmations, lexicon);
    const sheets = grid.sheets.map((sheet) => readSheet(sheet, tally));
    const concluded = tally.evidence.conclude(grid.separator, confirmations);
    if (pass === 3 || JSON.stringify(concluded) === JSON.stringify(conventions)) return { tally, sheets };
    conventions = concluded;
  }
}

function firstGuess(grid: Grid, { decimal, dateOrder = "dmy" }: Confirmations): Conventions {
  const votes = { ".": grid.separator === ";" ? 0 : 0.5, ",": grid.separator === ";" ? 0.5 : 0, either: 0 };
  let rows = 0;
  grid.sheets[0]?.scan((cells, _row, stored) => {
    cells
      .slice(0, 40)
      .forEach(
        (cell, column) => void votes[(stored?.[column]?.type !== "number" && decimalEvidence(cell)) || "either"]++,
      );
    return ++rows < 100 ? undefined : false;
  });
  return {
    decimal: decimal ?? (votes[","] > votes["."] ? "," : "."),
    isDecimalSettled: true,
    dateOrder,
    yearEnd: 12,
    datesAreYears: false,
  };
}

function readSheet({ name, scan }: Sheet, tally: Tally): SheetSummary {
  const summary = { name, rows: 0, columns: 0 };
  const open = (block: Block): ((row: Row) => void) => {
    if (!tally.mayInterpret()) return () => {};
    const { layouts, body } = layOut(block, tally.parse);
    const readers = layouts.flatMap((layout) => {
      const reason = referenceTable(layout, body, tally.parse);
      if (reason)
        tally.reference ??= {
          reason,
          cell: onSheet(name, cellName(body[0]?.index ?? 0, layout.values[0]?.index ?? 0)),
        };
      return reason ? [] : [new TableReader(layout, body, name, tally)];
    });
    const feed = (row: Row): void => {
      for (const reader of readers) reader.read(row);
    };
    body.forEach(feed);
    return feed;
  };
  const splitter = new BlockSplitter(tally.parse, open, (row) => {
    tally.mentions.noteWords(row.cells, (column) => onSheet(name, cellName(row.index, column)));
    const isStatement = row.index < 500 && isPeriodStatement(row, tally.parse);
    for (const cell of isStatement ? row.cells : []) {
      const year = tally.parse(cell).period?.year;
      if (year) tally.statedYears.add(year);
    }
  });
  scan((cells, index, stored) => {
    summary.rows = index + 1;
    if (cells.length > summary.columns) summary.columns = cells.length;
    if (!tally.isOverflowing) splitter.push({ cells, index, stored });
  }, true);
  splitter.close();
  return summary;
}
