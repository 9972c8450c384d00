import { eq, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Role } from "../../../platform/http/caller.ts";
import type { Task } from "../../../platform/services/task.ts";
import { users } from "../tables.ts";

/** Sets the role if the user has none yet, and returns the role that the user now has. */
export function chooseRole(userId: string, role: Role): Task<Role> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [user] = yield* database
      .update(users)
      .set({ role: sql`coalesce(${users.role}, ${role})` })
      .where(eq(users.id, userId))
      .returning({ role: users.role });
    return user?.role ?? role;
  });
}
