import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Task } from "../../../platform/services/task.ts";
import { verifications } from "../tables.ts";

/** After a new password or address, cancels the user's reset links, unfinished sign-ins and trusted devices. */
export function revokeVerificationTokens(userId: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.delete(verifications).where(eq(verifications.value, userId));
  });
}
