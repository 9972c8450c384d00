import { and, eq, not, type SQL } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Role } from "../../../platform/http/viewer.ts";
import type { Task } from "../../../platform/services/task.ts";
import { accounts, users } from "../tables.ts";
import { isBanned } from "../users/banned.ts";

/**
 * Anyone can sign up with anyone's address, so an unconfirmed account is only a claim. It never has a session,
 * and its password must not outlive the arrival of the address's real owner.
 */
function unconfirmed(which: SQL): SQL | undefined {
  return and(which, eq(users.emailVerified, false));
}

/** A new sign-up replaces an earlier claim, whose link then stops working. */
export function deleteUnconfirmedUser(email: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.delete(users).where(and(unconfirmed(eq(users.email, email)), not(isBanned(users))));
  });
}

export function saveSignUpDetails(
  id: string,
  signUp: { role?: Role; organisation?: string; network: string },
): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database
      .update(users)
      .set({ role: signUp.role, organisation: signUp.organisation || null, signUpNetwork: signUp.network })
      .where(unconfirmed(eq(users.id, id)));
  });
}

export function signedUpFromOtherNetwork(email: string, network: string): Task<boolean> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [signUp] = yield* database
      .select({ network: users.signUpNetwork })
      .from(users)
      .where(unconfirmed(eq(users.email, email)));
    return signUp !== undefined && signUp.network !== network;
  });
}

export function markEmailVerified(id: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.update(users).set({ emailVerified: true, signUpNetwork: null }).where(eq(users.id, id));
  });
}

/** Google or GitHub has vouched for the address's owner, who inherits nothing that the claimant chose. */
export function takeOverUnconfirmedUser(id: string, name: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.transaction(() =>
      Effect.gen(function* () {
        const takenOver = yield* database
          .update(users)
          .set({ name, emailVerified: true, role: null, organisation: null, signUpNetwork: null })
          .where(unconfirmed(eq(users.id, id)))
          .returning({ id: users.id });
        if (takenOver.length > 0) yield* database.delete(accounts).where(eq(accounts.userId, id));
      }),
    );
  });
}
