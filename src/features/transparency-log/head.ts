import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { signCheckpoint, type TreeHead } from "../../core/proof/checkpoint.ts";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { catchProofError, type LogKeys, loadKeys, verifyHead } from "./keys.ts";
import { logHead } from "./tables.ts";

export interface SignedHead extends TreeHead {
  readonly signed: string;
  readonly keys: LogKeys;
}

export function storedCheckpoint(): Task<string | null> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [head] = yield* database.select({ checkpoint: logHead.checkpoint }).from(logHead);
    return head?.checkpoint ?? null;
  });
}

/**
 * Verifies the stored checkpoint, and returns it signed by the current key. If a retired key signed it, it is signed
 * again and saved. This is how a key rotation takes effect.
 */
export function signWithCurrentKey(stored: string | null): Task<SignedHead> {
  return Effect.gen(function* () {
    const keys = yield* loadKeys();
    const { signedBy, ...head } = yield* catchProofError(() => verifyHead(stored, keys));
    if (stored && signedBy === keys.signer.verifier) return { ...head, signed: stored, keys };
    const signed = yield* Effect.promise(() => signCheckpoint(head, keys.signer));
    const database = yield* Database;
    if (stored) yield* database.update(logHead).set({ checkpoint: signed }).where(eq(logHead.checkpoint, stored));
    return { ...head, signed, keys };
  });
}

export function currentHead(): Task<SignedHead> {
  return Effect.flatMap(storedCheckpoint(), signWithCurrentKey);
}
