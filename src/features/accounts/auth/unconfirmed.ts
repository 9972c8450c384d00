import { and, eq, not, type SQL } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Role } from "../../../platform/http/caller.ts";
import type { Task } from "../../../platform/services/task.ts";
import { accounts, users } from "../tables.ts";
import { isBanned } from "../users/banned.ts";

/**
 * Matches only users who have not confirmed their address. Anyone can sign up with someone else's address, so such an
 * account gets no session, and it must lose its password when the address's real owner arrives.
 */
function unconfirmed(which: SQL): SQL | undefined {
  return and(which, eq(users.emailVerified, false));
}

/** A new sign-up replaces an unconfirmed account with the same address, unless that account is banned. */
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

/**
 * Hands an unconfirmed account to the owner of its address, who has just signed in with Google or GitHub. The password,
 * role and organisation are removed, because a stranger may have chosen them.
 */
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
