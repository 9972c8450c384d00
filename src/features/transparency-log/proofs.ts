import { and, eq, or } from "drizzle-orm";
import { Effect } from "effect";
import { parseCheckpoint, parseHash } from "../../core/proof/checkpoint.ts";
import type { Bytes } from "../../core/proof/encoding.ts";
import { type ProofPlan, planConsistency, planInclusion, prove } from "../../core/proof/merkle.ts";
import { Database } from "../../platform/database/database.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { storedCheckpoint } from "./head.ts";
import { catchProofError } from "./keys.ts";
import { logHashes } from "./tables.ts";

/** Builds a proof from the stored hashes. It needs one statement, which reads O(log n) rows. */
function proveFromStore(makePlan: () => ProofPlan): Task<Bytes[]> {
  return Effect.gen(function* () {
    const plan = yield* catchProofError(async () => makePlan());
    if (plan.length === 0) return [];
    const database = yield* Database;
    const wanted = plan.flat().map(({ level, index }) => and(eq(logHashes.level, level), eq(logHashes.index, index)));
    const rows = yield* database
      .select()
      .from(logHashes)
      .where(or(...wanted));
    const stored = rows.flatMap((row) => {
      const hash = parseHash(row.hash);
      return hash ? [{ ...row, hash }] : [];
    });
    return yield* catchProofError(() => prove(plan, stored));
  });
}

export function proveInclusion(index: number, size: number): Task<Bytes[]> {
  return proveFromStore(() => planInclusion(index, size));
}

/** Proves that the log at size `to` extends the log at size `from`. The proof is empty if `from` is 0. */
export function proveConsistency(from: number, to: number): Task<Bytes[]> {
  return proveFromStore(() => (from === 0 ? [] : planConsistency(from, to)));
}

/** Like `proveConsistency`, but first validates the sizes, which come from a request. */
export function proveRequestedConsistency({ from, to }: { from: number; to: number }): Task<Bytes[]> {
  return Effect.gen(function* () {
    const stored = yield* storedCheckpoint();
    const size = yield* catchProofError(async () => (stored ? parseCheckpoint(stored).size : 0));
    if (from > to) return yield* refuse(400, "invalid-input", "from must not be greater than to.");
    if (to > size) return yield* refuse(400, "beyond-the-log", `to must not be greater than the log's size, ${size}.`);
    return yield* proveConsistency(from, to);
  });
}
