import { Effect } from "effect";
import { LIMITS } from "../../core/reading/model/limits.ts";
import type { TablePage } from "../../core/reading/model/types.ts";
import { UnreadableFile } from "../../core/reading/model/unreadable.ts";
import { type OpenedFile, type OpenOptions, openFile } from "../../core/reading/open-file.ts";
import { pageOfTable } from "../../core/reading/table.ts";
import { type Refusal, refuse } from "../../platform/runtime/errors.ts";
import { describeError, makeLog } from "../../platform/runtime/logger.ts";
import { truncate } from "../../platform/runtime/truncate.ts";
import type { Task } from "../../platform/services/task.ts";
import type { TableQuery } from "./schemas.ts";
import type { SourceFile } from "./source-file.ts";

function refuseUnreadable(error: unknown): Effect.Effect<never, Refusal> {
  if (!(error instanceof UnreadableFile)) return Effect.die(error);
  if (error.cause) makeLog("reader")("error", "reader.fault", { error: describeError(error.cause) });
  return Effect.fail(refuse(422, error.code, error.message));
}

/** Runs code that reads a file. If the file is unreadable, it fails with a 422. */
export function catchUnreadable<A>(read: () => A): Effect.Effect<A, Refusal> {
  return Effect.catchDefect(Effect.sync(read), refuseUnreadable);
}

export type OnProgress = OpenOptions["onProgress"];

/** Loads and opens a file within the memory budget, and calls `read`. If the file is unreadable, it fails with a 422. */
export function withOpened<A>(file: SourceFile, read: (opened: OpenedFile) => A, onProgress?: OnProgress): Task<A> {
  return file.withBytes((bytes) =>
    Effect.catchDefect(
      Effect.promise(async () => read(await openFile(bytes, { onProgress }))),
      refuseUnreadable,
    ),
  );
}

const PAGE_CHARACTERS = 2_000_000;
/** Cells are never cut shorter than this, so that numbers stay complete. */
const SHORTEST_CUT = 32;

/**
 * Cuts long cells until the page is small enough. A workbook stores repeated text only once, so a small file could
 * otherwise produce a page of gigabytes.
 */
function shortened(rows: string[][]): string[][] {
  const sizeAt = (max: number): number =>
    rows.reduce((size, cells) => cells.reduce((sum, { length }) => sum + Math.min(length, max), size), 0);
  let max = LIMITS.cellLength + 1;
  while (max > SHORTEST_CUT && sizeAt(max) > PAGE_CHARACTERS) max /= 2;
  return rows.map((cells) => cells.map((text) => truncate(text, max)));
}

export function readPage(file: SourceFile, query: TableQuery): Task<TablePage> {
  return withOpened(file, (opened) => {
    const page = pageOfTable(opened, query);
    return { ...page, rows: shortened(page.rows) };
  });
}
