import { and, eq, inArray, isNotNull, isNull, or, sql } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { HAS_STATUS } from "../links/status.ts";
import { links } from "../links/tables.ts";
import { reports } from "../reports/tables.ts";
import { members, teams } from "../teams/tables.ts";

const named = z.array(z.object({ id: z.string(), name: z.string() }));

export const deletionPlanSchema = z.object({
  mustHandOver: named.describe("Teams that the caller owns and that have other members. They block the deletion"),
  closed: named.describe("Teams with no other member. They are closed, and their unsealed data is deleted"),
  left: named.describe("Teams that go on without the caller"),
  openRequests: z.number().describe("Of the closed teams. They are withdrawn"),
  privateChecks: z.number().describe("They are deleted"),
  sealedReports: z.number().describe("Of the closed teams. They stay, for the other side and the log"),
});

export type DeletionPlan = z.output<typeof deletionPlanSchema>;

/** What deleting the account would do. The page shows it beforehand, and `deleteAccount` follows it. */
export function planDeletion(userId: string): Task<DeletionPlan> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const isShared = sql<boolean>`exists (select from members other where other.team_id = ${teams.id} and other.user_id <> ${userId})`;
    const own = yield* database
      .select({ id: teams.id, name: teams.name, role: members.role, isShared })
      .from(members)
      .innerJoin(teams, eq(teams.id, members.teamId))
      .where(eq(members.userId, userId))
      .orderBy(teams.createdAt, teams.id);
    const groups = Object.groupBy(own, (team) => {
      if (!team.isShared) return "closed";
      return team.role === "owner" ? "mustHandOver" : "left";
    });
    const list = (group: keyof typeof groups): DeletionPlan["left"] =>
      (groups[group] ?? []).map(({ id, name }) => ({ id, name }));
    const closedIds = list("closed").map(({ id }) => id);
    const asked = inArray(links.investorId, closedIds);
    return {
      mustHandOver: list("mustHandOver"),
      closed: list("closed"),
      left: list("left"),
      openRequests: yield* database.$count(links, and(asked, HAS_STATUS.open)),
      privateChecks: yield* database.$count(reports, and(eq(reports.uploaderId, userId), isNull(reports.linkId))),
      sealedReports: yield* database.$count(
        links,
        and(isNotNull(links.usedAt), or(asked, inArray(links.supplierId, closedIds))),
      ),
    };
  });
}
