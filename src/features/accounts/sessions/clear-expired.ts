import { lt, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Task } from "../../../platform/services/task.ts";
import { sessions, verifications } from "../tables.ts";

export function clearExpiredSessions(): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.delete(sessions).where(lt(sessions.expiresAt, sql`now()`));
    yield* database.delete(verifications).where(lt(verifications.expiresAt, sql`now()`));
  });
}
