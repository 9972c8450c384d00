import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { type ADMIN_ACTIONS, adminActions } from "./tables.ts";

export interface AdminAction {
  readonly action: (typeof ADMIN_ACTIONS)[number];
  readonly adminId: string | null;
  readonly targetId?: string;
  readonly detail?: string;
}

function emailOf(id: string | null | undefined): SQL | null {
  return id ? sql`(select ${users.email} from ${users} where ${users.id} = ${id})` : null;
}

/** Adds an admin's action to the audit trail. Call it inside the transaction that performs the action. */
export function recordAction(action: AdminAction): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database
      .insert(adminActions)
      .values({ ...action, adminEmail: emailOf(action.adminId), targetEmail: emailOf(action.targetId) });
  });
}
