import { and, eq, isNull, not, sql } from "drizzle-orm";
import { Effect } from "effect";
import { utf8 } from "../../core/proof/encoding.ts";
import { sha256Hex } from "../../core/proof/hash.ts";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { isBanned } from "../accounts/users/banned.ts";
import { teamColumns, teams } from "../teams/tables.ts";
import { apiKeys } from "./tables.ts";

/** The prefix lets people, and tools that scan for leaked secrets, recognise a key. */
export const KEY_PREFIX = "aletheia_";

/** The last use is saved at most this often, so that a busy program does not cause a write for every request. */
const LAST_USE_PRECISION_MS = 60_000;

export function hashKey(key: string): Effect.Effect<string> {
  return Effect.promise(() => sha256Hex(utf8(key)));
}

/** Null if the key is unknown or revoked, or while the person who made it is banned. */
export function findKey(key: string): Task<Caller | null> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { id, name, access, lastUsedAt } = apiKeys;
    const [found] = yield* database
      .select({ id, name, access, lastUsedAt, team: teamColumns })
      .from(apiKeys)
      .innerJoin(teams, eq(teams.id, apiKeys.teamId))
      .innerJoin(users, eq(users.id, apiKeys.createdBy))
      .where(and(eq(apiKeys.hash, yield* hashKey(key)), isNull(apiKeys.revokedAt), not(isBanned(users))));
    if (!found) return null;
    if (Date.now() - (found.lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
      yield* database.update(apiKeys).set({ lastUsedAt: sql`now()` }).where(eq(apiKeys.id, found.id));
    }
    return {
      team: found.team,
      actor: { kind: "key", id: found.id, name: found.name, email: null },
      role: found.access === "write" ? "member" : "viewer",
      isImpersonated: false,
    };
  });
}
