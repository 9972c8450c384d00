import { and, desc, eq, exists, gt, isNull, not, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Viewer } from "../../../platform/http/viewer.ts";
import type { Task } from "../../../platform/services/task.ts";
import { members, teamColumns, teams } from "../../teams/tables.ts";
import { sessions, users } from "../tables.ts";
import { isBanned } from "../users/banned.ts";
import { SESSION_REFRESH_SECONDS, SESSION_SECONDS } from "../users/lifetimes.ts";

const admins = alias(users, "admins");

interface FoundSession {
  readonly viewer: Viewer;
  readonly dueForRefresh: boolean;
}

/**
 * Looks up the session and the team on every request, with no cache. So a ban, a revoked session or a removal from the
 * team takes effect at once.
 */
export function findSession(token: string): Task<FoundSession | null> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [found] = yield* database
      .select({
        id: users.id,
        name: users.name,
        email: users.email,
        emailVerified: users.emailVerified,
        organisation: users.organisation,
        team: teamColumns,
        memberRole: members.role,
        adminRole: users.adminRole,
        sessionId: sessions.id,
        signedInAt: sessions.createdAt,
        impersonatedBy: sessions.impersonatedBy,
        expiresAt: sessions.expiresAt,
      })
      .from(sessions)
      .innerJoin(users, eq(users.id, sessions.userId))
      .innerJoin(members, eq(members.userId, users.id))
      .innerJoin(teams, eq(teams.id, members.teamId))
      .where(
        and(
          eq(sessions.token, token),
          gt(sessions.expiresAt, sql`now()`),
          not(isBanned(users)),
          // An impersonation is valid only while the person who started it is still an admin and is not banned.
          or(
            isNull(sessions.impersonatedBy),
            exists(
              database
                .select({ id: admins.id })
                .from(admins)
                .where(
                  and(eq(admins.id, sessions.impersonatedBy), eq(admins.adminRole, "admin"), not(isBanned(admins))),
                ),
            ),
          ),
        ),
      )
      .orderBy(desc(members.activeAt), members.teamId)
      .limit(1);
    if (!found) return null;
    const { adminRole, expiresAt, ...person } = found;
    const secondsLeft = (expiresAt.getTime() - Date.now()) / 1000;
    return {
      viewer: { ...person, role: person.team.side, isAdmin: adminRole === "admin" },
      dueForRefresh: !person.impersonatedBy && secondsLeft < SESSION_SECONDS - SESSION_REFRESH_SECONDS,
    };
  });
}
