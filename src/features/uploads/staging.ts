import { Effect } from "effect";
import { sha256Hex } from "../../core/proof/hash.ts";
import type { Caller } from "../../platform/http/caller.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import { freeBufferAfter, withMemoryBudget } from "../../platform/runtime/memory-budget.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import type { UploadedFile } from "./submission.ts";

/**
 * A preview's id is its file's hash, so the file that is sealed is exactly the one that was previewed. The user's id in
 * the key keeps other users from reading it.
 */
function stagedKey(caller: Caller, previewId: string): string {
  return `${caller.actor.id}/${previewId}`;
}

export function stageFile(caller: Caller, file: UploadedFile): Task<void> {
  const options = { sha256: file.sha256, metadata: { name: encodeURIComponent(file.name) } };
  return Storage.use(({ staging }) => staging.put(stagedKey(caller, file.sha256), file.bytes, options));
}

export function discardStagedFile(caller: Caller, sha256: string): Task<void> {
  return Storage.use(({ staging }) => staging.delete([stagedKey(caller, sha256)]));
}

/** Loads a file that this user previewed, and calls `use` within the memory budget. The bytes are freed afterwards. */
export function withStagedFile<A>(caller: Caller, previewId: string, use: (file: UploadedFile) => Task<A>): Task<A> {
  return Effect.gen(function* () {
    const { staging } = yield* Storage;
    const expired = refuse(404, "preview-expired", "This preview has expired. Choose the file again.");
    const stored = /^[0-9a-f]{64}$/.test(previewId) ? yield* staging.get(stagedKey(caller, previewId)) : null;
    if (!stored) return yield* expired;
    const readAndUse = Effect.gen(function* () {
      const bytes = yield* stored.bytes;
      if ((yield* Effect.promise(() => sha256Hex(bytes))) !== previewId) return yield* expired;
      const name = decodeURIComponent(stored.metadata.name ?? "table");
      return yield* freeBufferAfter(bytes, use({ name, bytes, sha256: previewId }));
    });
    return yield* withMemoryBudget(stored.size, readAndUse);
  });
}
