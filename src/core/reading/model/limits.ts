const MIB = 1024 * 1024;

/** Past any of these a file is refused, so that reading it always fits a Worker's memory. */
export const LIMITS = {
  bytes: 10 * MIB,
  /** A workbook's sheets are unpacked piece by piece and never held, so this bounds time, not memory. */
  unpackedBytes: 200 * MIB,
  /** A workbook's table of distinct texts has to be held whole. */
  sharedTextBytes: 24 * MIB,
  sheets: 200,
  /** Excel's own limits on a sheet's rows and a cell's characters. */
  rows: 1_048_576,
  cellLength: 32_767,
  columns: 1_000,
  /**
   * An .xls or .ods file, and a web page or XML saved as .xls, is held whole by SheetJS, so less of it fits. At these
   * limits that takes up to 40 MB of heap.
   */
  library: {
    bytes: 4 * MIB,
    /** The XML inside an .ods file. */
    unpackedBytes: 10 * MIB,
    /** Cells that hold something, a repeated one counted each time. */
    cells: 50_000,
  },
} as const;
