import { readTable } from "../reading/read.ts";
import { type AnalyzeOptions, assess } from "./assess.ts";
import type { Analysis } from "./model/types.ts";

/** Reads a table and assesses it. Throws `UnreadableFile` for an empty file, one that is no table, or one too large. */
export function analyzeFile(bytes: Uint8Array, options: AnalyzeOptions = {}): Analysis {
  return assess(readTable(bytes, options.confirmations), options);
}
