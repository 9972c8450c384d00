import { and, desc, eq, gt, isNull, sql } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../../platform/database/database.ts";
import { IMPERSONATION_IS_READ_ONLY, type Viewer } from "../../../platform/http/viewer.ts";
import type { Task } from "../../../platform/services/task.ts";
import { accounts, passkeys, sessions, users } from "../tables.ts";
import { isRecentSignIn } from "./recent-sign-in.ts";

const NEWEST_SESSIONS = 100;

export const securitySchema = z.object({
  hasPassword: z.boolean(),
  isRecentSignIn: z.boolean().describe("Changing the address or deleting the account needs a recent sign-in"),
  providers: z.array(z.string()),
  twoFactorEnabled: z.boolean(),
  passkeys: z.array(z.object({ id: z.string(), name: z.string().nullable(), createdAt: z.string() })),
  sessions: z.array(
    z.object({
      id: z.string(),
      current: z.boolean(),
      userAgent: z.string().nullable(),
      ipAddress: z.string().nullable(),
      createdAt: z.string(),
    }),
  ),
});

/** Lists sessions by id and never by token, because anyone who saw a token could use that session. */
export function readSecurity(viewer: Viewer): Task<z.output<typeof securitySchema>> {
  return Effect.gen(function* () {
    if (viewer.impersonatedBy) return yield* IMPERSONATION_IS_READ_ONLY;
    const database = yield* Database;
    const methods = yield* database
      .select({ provider: accounts.providerId, twoFactorEnabled: users.twoFactorEnabled })
      .from(users)
      .leftJoin(accounts, eq(accounts.userId, users.id))
      .where(eq(users.id, viewer.id));
    const keys = yield* database
      .select({ id: passkeys.id, name: passkeys.name, createdAt: passkeys.createdAt })
      .from(passkeys)
      .where(eq(passkeys.userId, viewer.id))
      .orderBy(passkeys.createdAt);
    const isCurrent = sql<boolean>`${sessions.id} = ${viewer.sessionId}`;
    const { id, userAgent, ipAddress, createdAt } = sessions;
    const active = yield* database
      .select({ id, current: isCurrent, userAgent, ipAddress, createdAt })
      .from(sessions)
      .where(and(eq(sessions.userId, viewer.id), gt(sessions.expiresAt, sql`now()`), isNull(sessions.impersonatedBy)))
      .orderBy(desc(isCurrent), desc(createdAt))
      .limit(NEWEST_SESSIONS);
    const providers = methods.flatMap((method) => method.provider ?? []);
    return {
      isRecentSignIn: isRecentSignIn(viewer),
      hasPassword: providers.includes("credential"),
      providers: providers.filter((provider) => provider !== "credential"),
      twoFactorEnabled: Boolean(methods[0]?.twoFactorEnabled),
      passkeys: keys.map((key) => ({ ...key, createdAt: key.createdAt.toISOString() })),
      sessions: active.map((session) => ({ ...session, createdAt: session.createdAt.toISOString() })),
    };
  });
}
