// Keeps what a slow step made of a file. It is kept in R2 because the next request may reach another isolate, and because
// an isolate has no memory to spare. Check first that the caller may see the file. Sealing never relies on any of this.
import { Effect } from "effect";
import { READER_VERSION } from "../../../core/reading/read.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import type { Task } from "../../../platform/services/task.ts";
import { type ByteRange, Storage } from "../../../platform/storage/storage.ts";
import type { FileDetails } from "./source-file.ts";
import { reserveScratch } from "./temporary.ts";

/** Raise it when the shape of anything that is kept here changes, because it can outlive a deployment by a day. */
const FORMAT = 1;

/** Reading a smaller file again is about as quick as a call to R2. */
const SMALLEST_FILE_BYTES = 16 * 1024;

/** JSON is loaded outside the memory budget, so anything larger is not kept. */
const LARGEST_JSON_BYTES = 4 * 1024 * 1024;

export function isWorthKeeping({ size }: FileDetails): boolean {
  return size >= SMALLEST_FILE_BYTES;
}

/**
 * `load` gives null if nothing is kept, and `save` tells whether it kept the bytes. An outage fails neither, because
 * the file can always be read again.
 */
export function keptBytes(
  { team }: Caller,
  { sha256 }: FileDetails,
  step: string,
): { load(range?: ByteRange): Task<Uint8Array | null>; save(bytes: Uint8Array): Task<boolean> } {
  const key = `readings/${team.id}/${sha256}/${FORMAT}-${READER_VERSION}-${step}`;
  return {
    load: (range) =>
      Storage.use(({ staging }) => staging.get(key, range)).pipe(
        Effect.flatMap((found) => found?.bytes ?? Effect.succeed(null)),
        Effect.orElseSucceed(() => null),
      ),
    save: (bytes) =>
      reserveScratch({ kind: "reading", key, teamId: team.id, sha256, size: bytes.length }).pipe(
        Effect.tap((hasRoom) => (hasRoom ? Storage.use(({ staging }) => staging.put(key, bytes)) : Effect.void)),
        Effect.orElseSucceed(() => false),
      ),
  };
}

export function keptJson<T>(
  caller: Caller,
  file: FileDetails,
  step: string,
): { load: Task<T | null>; save(value: T): Task<void> } {
  if (!isWorthKeeping(file)) return { load: Effect.succeed(null), save: () => Effect.void };
  const kept = keptBytes(caller, file, step);
  return {
    load: Effect.map(kept.load(), (bytes): T | null => bytes && JSON.parse(new TextDecoder().decode(bytes))),
    save: (value) =>
      Effect.suspend(() => {
        const bytes = new TextEncoder().encode(JSON.stringify(value));
        return bytes.length > LARGEST_JSON_BYTES ? Effect.void : Effect.asVoid(kept.save(bytes));
      }),
  };
}
