import { lt, sql } from "drizzle-orm";
import { Effect } from "effect";
import { parseCheckpoint } from "../../core/proof/checkpoint.ts";
import { utf8 } from "../../core/proof/encoding.ts";
import { checkConsistency } from "../../core/proof/merkle.ts";
import { Database } from "../../platform/database/database.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { type Refusal, refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import { currentHead } from "../transparency-log/head.ts";
import { catchProofError } from "../transparency-log/keys.ts";
import { proveConsistency } from "../transparency-log/proofs.ts";
import { logEntries } from "../transparency-log/tables.ts";
import { logAudit } from "./tables.ts";

/**
 * Where the last checkpoint that passed the audit is kept. It is in R2, so that someone who can change the database
 * cannot change it too.
 */
const LAST_GOOD_CHECKPOINT_KEY = "log/witnessed-checkpoint";

function broken(message: string): Refusal {
  return refuse(503, "log-damaged", message);
}

function checkHistory(): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { sealed } = yield* Storage;
    // Read this before the current checkpoint. Otherwise a parallel audit could store a newer one in between, and the
    // log would seem to have shrunk.
    const stored = yield* sealed.get(LAST_GOOD_CHECKPOINT_KEY);
    const lastGood = stored && new TextDecoder().decode(yield* stored.bytes);
    const head = yield* currentHead();

    if (lastGood) {
      const old = yield* catchProofError(async () => parseCheckpoint(lastGood));
      if (head.size < old.size) return yield* broken(`The log has shrunk from ${old.size} entries to ${head.size}.`);
      const proof = yield* proveConsistency(old.size, head.size);
      if (!(yield* Effect.promise(() => checkConsistency(old, head, proof)))) {
        return yield* broken(`The log no longer extends its own checkpoint of size ${old.size}.`);
      }
    }
    const entries = yield* database.$count(logEntries, lt(logEntries.index, head.size));
    if (entries !== head.size) return yield* broken(`The log holds only ${entries} of its ${head.size} entries.`);
    if (head.size > 0 && head.signed !== lastGood) yield* sealed.put(LAST_GOOD_CHECKPOINT_KEY, utf8(head.signed));
  });
}

/** Checks the whole log, stores the result, and returns true if it passed. If a service is down, nothing is stored. */
export function auditHistory(): Task<boolean> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { log } = yield* Environment;
    const problem = yield* checkHistory().pipe(
      Effect.as(null),
      Effect.catchTag("Refusal", (error) => Effect.succeed(error.message)),
    );
    if (problem) log("error", "audit.log-failed", { problem });
    const checkedAt = new Date();
    const failingSince = problem ? checkedAt : null;
    yield* database
      .insert(logAudit)
      .values({ id: "log", checkedAt, problem, failingSince })
      .onConflictDoUpdate({
        target: logAudit.id,
        set: { checkedAt, problem, failingSince: problem ? sql`coalesce(${logAudit.failingSince}, now())` : null },
      });
    return problem === null;
  });
}
