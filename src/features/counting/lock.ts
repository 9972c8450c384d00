import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { teams } from "../teams/tables.ts";

/**
 * Makes every other change to an investor's companies and counted figures wait until this transaction ends. The
 * triggers on `links` take the same lock, so call this before locking a link's row, or two requests could deadlock.
 */
export function lockCompanies(investorId: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.select({ id: teams.id }).from(teams).where(eq(teams.id, investorId)).for("no key update");
  });
}
