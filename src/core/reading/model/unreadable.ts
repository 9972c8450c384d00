type RefusalCode =
  | "empty"
  | "pdf"
  | "scanned"
  | "too-many-pages"
  | "old-xls"
  | "protected"
  | "not-a-table"
  | "damaged"
  | "too-large"
  | "too-large-unpacked"
  | "too-many-sheets"
  | "too-many-rows"
  | "too-many-columns"
  | "cell-too-long"
  | "invalid-answer"
  | "reader-fault";

/** The only error that the reader throws. Its message is for the person who brought the file. */
export class UnreadableFile extends Error {
  override readonly name = "UnreadableFile";
  readonly code: RefusalCode;

  constructor(code: RefusalCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Runs `read`, and wraps any unexpected error in an `UnreadableFile` that tells the user what to do. */
export function refusingFaults<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof UnreadableFile) throw cause;
    const message =
      "Aletheia failed to read this file, through a fault of its own. Copy the figures into a new sheet or the template, and try that.";
    throw new UnreadableFile("reader-fault", message, { cause });
  }
}
