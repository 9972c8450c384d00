import { Effect } from "effect";
import { READER_VERSION } from "../../../core/reading/read.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import type { Task } from "../../../platform/services/task.ts";
import { Storage } from "../../../platform/storage/storage.ts";
import type { FileDetails } from "../source-file.ts";
import { reserveScratch } from "./temporary.ts";

/** Raise it when the shape of anything that is kept here changes, because it can outlive a deployment by a day. */
const FORMAT = 1;

/** Reading a smaller file again is about as quick as a call to R2. */
const SMALLEST_FILE_BYTES = 16 * 1024;

export interface KeptReading {
  /** Null if nothing is kept, or if R2 does not answer. */
  load(): Task<Uint8Array | null>;
  /** It never fails. If the reading is not kept, the next request only takes longer. */
  save(encode: () => Uint8Array): Task<void>;
}

/**
 * A place for what a slow step made of a file. It is in R2 because the next request may reach another isolate, and
 * because an isolate has no memory to spare. Check first that the caller may see the file. Sealing never relies on it.
 */
export function keptReading({ team }: Caller, { sha256, size }: FileDetails, step: string): KeptReading {
  if (size < SMALLEST_FILE_BYTES) return { load: () => Effect.succeed(null), save: () => Effect.void };
  const key = `readings/${team.id}/${sha256}/${FORMAT}-${READER_VERSION}-${step}`;
  return {
    load: () =>
      Storage.use(({ staging }) => staging.get(key)).pipe(
        Effect.flatMap((found) => found?.bytes ?? Effect.succeed(null)),
        Effect.orElseSucceed(() => null),
      ),
    save: (encode) =>
      Effect.gen(function* () {
        const { staging } = yield* Storage;
        const bytes = encode();
        if (yield* reserveScratch({ kind: "reading", key, teamId: team.id, sha256, size: bytes.length })) {
          yield* staging.put(key, bytes);
        }
      }).pipe(Effect.ignore),
  };
}
