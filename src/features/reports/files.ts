import { Effect } from "effect";
import { refuse } from "../../platform/runtime/errors.ts";
import { freeBufferAfter, withMemoryBudget } from "../../platform/runtime/memory-budget.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage, type StoredFile } from "../../platform/storage/storage.ts";

export function originalKey(reportId: string): string {
  return `originals/${reportId}`;
}

export function ciphertextKey(reportId: string): string {
  return `ciphertexts/${reportId}`;
}

export function openOriginal(reportId: string): Task<StoredFile> {
  return Effect.gen(function* () {
    const { sealed } = yield* Storage;
    const file = yield* sealed.get(originalKey(reportId));
    return (
      file ?? (yield* refuse(503, "file-missing", "The report's file is missing from storage. Tell the operator."))
    );
  });
}

/** Waits for the memory budget, loads the report's file and calls `use`. The bytes are freed when `use` ends. */
export function withOriginal<A>(
  report: { id: string; fileSize: number },
  use: (bytes: Uint8Array<ArrayBuffer>) => Task<A>,
): Task<A> {
  const bytes = Effect.flatMap(openOriginal(report.id), (file) => file.bytes);
  return withMemoryBudget(
    report.fileSize,
    Effect.flatMap(bytes, (loaded) => freeBufferAfter(loaded, use(loaded))),
  );
}
