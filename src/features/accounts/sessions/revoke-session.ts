import { and, eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import { isAuthId, type Viewer } from "../../../platform/http/viewer.ts";
import { refuse } from "../../../platform/runtime/errors.ts";
import type { Task } from "../../../platform/services/task.ts";
import { sessions } from "../tables.ts";

export function revokeSession(viewer: Viewer, id: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const own = and(eq(sessions.id, id), eq(sessions.userId, viewer.id));
    const ended = isAuthId(id) ? yield* database.delete(sessions).where(own).returning({ id: sessions.id }) : [];
    if (ended.length === 0) return yield* refuse(404, "not-found", "You have no such session.");
  });
}
