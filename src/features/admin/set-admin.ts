import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Viewer } from "../../platform/http/viewer.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { recordAction } from "../admin-actions/record.ts";
import { changeUser } from "./change-user.ts";

export function setAdmin(admin: Viewer, userId: string, isAdmin: boolean): Task<void> {
  return changeUser(userId, (user) =>
    Effect.gen(function* () {
      const { settings } = yield* Environment;
      if (isAdmin === (user.adminRole === "admin")) return;
      if (user.id === admin.id) return yield* refuse(409, "own-account", "Only another admin can remove your rights.");
      if (isAdmin && !user.emailVerified) {
        return yield* refuse(409, "unverified", "This person has not confirmed their address yet.");
      }
      if (!isAdmin && settings.ADMIN_EMAILS.includes(user.email)) {
        return yield* refuse(409, "listed-admin", "Take this address out of ADMIN_EMAILS first.");
      }
      const database = yield* Database;
      yield* database
        .update(users)
        .set({ adminRole: isAdmin ? "admin" : "user" })
        .where(eq(users.id, userId));
      yield* recordAction({ action: isAdmin ? "grant-admin" : "revoke-admin", adminId: admin.id, targetId: userId });
    }),
  );
}
