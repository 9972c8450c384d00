import { Effect } from "effect";
import { canAnswer, type ParsedFile, parseFile } from "../../core/assessment/analyze.ts";
import type { Confirmations } from "../../core/reading/model/confirmations.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { type OnProgress, withOpened } from "../reports/reading.ts";
import type { SourceFile } from "../reports/source-file.ts";
import { keptReading } from "../reports/storage/readings.ts";

/** Parses a file, unless an earlier request has parsed it in a way that serves these confirmations too. */
export function parseOnce(
  caller: Caller,
  file: SourceFile,
  confirmations: Confirmations,
  onProgress?: OnProgress,
): Task<ParsedFile> {
  return Effect.gen(function* () {
    const kept = keptReading(caller, file, "parsed");
    const bytes = yield* kept.load();
    const earlier: ParsedFile | null = bytes && JSON.parse(new TextDecoder().decode(bytes));
    if (earlier && canAnswer(earlier, confirmations)) return earlier;
    const parsed = yield* withOpened(file, (opened) => parseFile(opened, confirmations), onProgress);
    yield* kept.save(() => new TextEncoder().encode(JSON.stringify(parsed)));
    return parsed;
  });
}
