import { and, eq, isNull, or } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Role } from "../../platform/http/caller.ts";
import type { Viewer } from "../../platform/http/viewer.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { recordAction } from "../admin-actions/record.ts";
import { links } from "../links/tables.ts";
import { members, teams } from "../teams/tables.ts";
import { changeUser, type UserRow } from "./change-user.ts";

/**
 * Explains which links or reports the user would lose access to after a change of role, or returns null. An expired
 * link counts too, because it can be extended.
 */
function whyRoleMustStay(user: UserRow): Task<string | null> {
  return Effect.gen(function* () {
    if (!user.role) return null;
    const database = yield* Database;
    const ownTeam = database.select({ id: teams.id }).from(teams).where(eq(teams.founderId, user.id)).for("update");
    const teamId = (yield* ownTeam)[0]?.id ?? "";
    if ((yield* database.$count(members, eq(members.teamId, teamId))) > 1) {
      return `This ${user.role} has colleagues in their team, so the role must stay.`;
    }
    const theirs =
      user.role === "investor"
        ? eq(links.investorId, teamId)
        : or(eq(links.supplierId, teamId), eq(links.supplierEmail, user.email));
    const [link] = yield* database
      .select({ usedAt: links.usedAt })
      .from(links)
      .where(and(theirs, isNull(links.revokedAt)))
      .orderBy(links.usedAt)
      .limit(1);
    if (!link) return null;
    if (link.usedAt) return `This ${user.role} has sealed reports, so the role must stay. They need a second account.`;
    return user.role === "investor"
      ? "This investor has open links. Once they revoke them, the role can change."
      : "Open links are addressed to this supplier. Once their investors revoke them, the role can change.";
  });
}

export function correctRole(admin: Viewer, userId: string, role: Role): Task<void> {
  return changeUser(userId, (user) =>
    Effect.gen(function* () {
      if (user.role === role) return;
      const reason = yield* whyRoleMustStay(user);
      if (reason) return yield* refuse(409, "role-in-use", reason);
      const database = yield* Database;
      yield* database.update(users).set({ role }).where(eq(users.id, userId));
      const detail = `From ${user.role ?? "no role"} to ${role}`;
      yield* recordAction({ action: "correct-role", adminId: admin.id, targetId: userId, detail });
    }),
  );
}
