import { readTable } from "../reading/read.ts";
import { type AnalyzeOptions, assess } from "./assess.ts";
import type { Analysis } from "./model/types.ts";

/** Reads a table and assesses it. Throws `UnreadableFile` if the file is empty, too large or not a table. */
export function analyzeFile(bytes: Uint8Array, options: AnalyzeOptions = {}): Analysis {
  return assess(readTable(bytes, options.confirmations), options);
}
