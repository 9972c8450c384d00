import { inArray, lt, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { rateLimits } from "./tables.ts";

export function clearExpiredCounters(): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    // Skip locked rows. A bulk request locks many counters in a different order, so waiting could deadlock.
    const idle = database
      .select({ key: rateLimits.key })
      .from(rateLimits)
      .where(lt(rateLimits.resetsAt, sql`now()`))
      .for("update", { skipLocked: true });
    yield* database.delete(rateLimits).where(inArray(rateLimits.key, idle));
  });
}
