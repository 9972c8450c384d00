import { and, eq, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { members } from "./tables.ts";

/** The person acts in this team from now on, on all their devices. */
export function switchTeam(userId: string, teamId: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const switched = yield* database
      .update(members)
      .set({ activeAt: sql`clock_timestamp()` })
      .where(and(eq(members.userId, userId), eq(members.teamId, teamId)))
      .returning({ teamId: members.teamId });
    if (switched.length === 0) return yield* refuse(404, "team-not-found", "You are not in that team.");
  });
}
