import { Effect } from "effect";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { findPreviewed } from "./previewed.ts";

/** Loads a file that the caller previewed, and calls `use` within the memory budget. The bytes are freed afterwards. */
export function withStagedFile<A>(
  caller: Caller,
  previewId: string,
  use: (file: { bytes: Uint8Array }) => Task<A>,
): Task<A> {
  return Effect.flatMap(findPreviewed(caller, previewId), (file) => file.withBytes((bytes) => use({ bytes })));
}
