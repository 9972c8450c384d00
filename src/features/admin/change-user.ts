import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import { isAuthId } from "../../platform/http/viewer.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";

export type UserRow = typeof users.$inferSelect;

/** Runs `change` in a transaction with the user's row locked. */
export function changeUser(id: string, change: (user: UserRow) => Task<void>): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.transaction(() =>
      Effect.gen(function* () {
        const [user] = isAuthId(id) ? yield* database.select().from(users).where(eq(users.id, id)).for("update") : [];
        if (!user) return yield* refuse(404, "not-found", "There is no such user.");
        yield* change(user);
      }),
    );
  });
}
