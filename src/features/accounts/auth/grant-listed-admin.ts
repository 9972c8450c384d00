import { and, eq, inArray, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import type { Task } from "../../../platform/services/task.ts";
import { recordAction } from "../../admin-actions/record.ts";
import { users } from "../tables.ts";

/** Runs at each sign-in. Makes the user an admin if their verified address is listed in ADMIN_EMAILS. */
export function grantListedAdmin(userId: string): Task<void> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    if (settings.ADMIN_EMAILS.length === 0) return;
    const database = yield* Database;
    const isDue = and(
      eq(users.id, userId),
      eq(users.emailVerified, true),
      inArray(users.email, settings.ADMIN_EMAILS),
      sql`${users.adminRole} is distinct from 'admin'`,
    );
    yield* database.transaction(() =>
      Effect.gen(function* () {
        const granted = yield* database
          .update(users)
          .set({ adminRole: "admin" })
          .where(isDue)
          .returning({ id: users.id });
        if (granted.length > 0) yield* recordAction({ action: "grant-admin", adminId: null, targetId: userId });
      }),
    );
  });
}
