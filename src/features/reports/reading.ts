import { Effect } from "effect";
import { LIMITS } from "../../core/reading/limits.ts";
import { pageOfTable } from "../../core/reading/table.ts";
import type { TablePage } from "../../core/reading/types.ts";
import { UnreadableFile } from "../../core/reading/unreadable.ts";
import { type Refusal, refuse } from "../../platform/runtime/errors.ts";
import { describeError, makeLog } from "../../platform/runtime/logger.ts";
import { clip } from "../../platform/runtime/truncate.ts";
import type { TableQuery } from "./schemas.ts";

/** Runs the pure reader, and turns its refusal of a file into ours. */
export function orUnreadable<A>(read: () => A): Effect.Effect<A, Refusal> {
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
/** Long enough for any number. */
const SHORTEST_CUT = 32;

/** A workbook can show one long text in every cell, so a small file could make a page of gigabytes. */
function shortened(rows: string[][]): string[][] {
  const sizeAt = (most: number): number =>
    rows.reduce((size, cells) => cells.reduce((sum, { length }) => sum + Math.min(length, most), size), 0);
  let most = LIMITS.cellLength + 1;
  while (most > SHORTEST_CUT && sizeAt(most) > PAGE_CHARACTERS) most /= 2;
  return rows.map((cells) => cells.map((text) => clip(text, most)));
}

export function readPage(bytes: Uint8Array, query: TableQuery): Effect.Effect<TablePage, Refusal> {
  return orUnreadable(() => {
    const page = pageOfTable(bytes, query);
    return { ...page, rows: shortened(page.rows) };
  });
}
