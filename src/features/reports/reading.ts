import { Effect } from "effect";
import { LIMITS } from "../../core/reading/model/limits.ts";
import type { TablePage } from "../../core/reading/model/types.ts";
import { UnreadableFile } from "../../core/reading/model/unreadable.ts";
import { pageOfTable } from "../../core/reading/table.ts";
import { type Refusal, refuse } from "../../platform/runtime/errors.ts";
import { describeError, makeLog } from "../../platform/runtime/logger.ts";
import { truncate } from "../../platform/runtime/truncate.ts";
import type { TableQuery } from "./schemas.ts";

/** Runs code that reads a file. If the file is unreadable, it fails with a 422. */
export function catchUnreadable<A>(read: () => A): Effect.Effect<A, Refusal> {
  return Effect.suspend(() => {
    try {
      return Effect.succeed(read());
    } catch (error) {
      if (error instanceof UnreadableFile && error.cause)
        makeLog("reader")("error", "reader.fault", { error: describeError(error.cause) });
      return error instanceof UnreadableFile ? Effect.fail(refuse(422, error.code, error.message)) : Effect.die(error);
    }
  });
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

export function readPage(bytes: Uint8Array, query: TableQuery): Effect.Effect<TablePage, Refusal> {
  return catchUnreadable(() => {
    const page = pageOfTable(bytes, query);
    return { ...page, rows: shortened(page.rows) };
  });
}
