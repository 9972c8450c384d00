import { eq, or, sql } from "drizzle-orm";
import { Effect, Struct } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { activity } from "../activity/tables.ts";
import { apiKeys } from "../api-keys/tables.ts";
import { companies, linkCompanies } from "../companies/tables.ts";
import { exclusions } from "../counting/tables.ts";
import { drafts } from "../drafts/tables.ts";
import { links } from "../links/tables.ts";
import { positionColumns, positions, reportingSettings, reportingYears } from "../positions/tables.ts";
import { presets } from "../presets/tables.ts";
import { reports } from "../reports/tables.ts";
import { members } from "../teams/tables.ts";

/** A query in a fixed order, which the export reads a page at a time. */
export interface ListQuery {
  limit(rows: number): { offset(rows: number): Task<object[]> };
}

/** The team's lists, by the name of their file in the archive. They hold no link's token and no key's hash. */
export function exportLists(teamId: string): Task<Record<string, ListQuery>> {
  return Database.use((database) =>
    Effect.succeed({
      members: database
        .select({ name: users.name, email: users.email, role: members.role, joinedAt: members.createdAt })
        .from(members)
        .innerJoin(users, eq(users.id, members.userId))
        .where(eq(members.teamId, teamId))
        .orderBy(members.createdAt, users.id),
      requests: database
        .select({
          ...Struct.pick(links, [
            "id",
            "supplierName",
            "supplierEmail",
            "period",
            "metrics",
            "message",
            "note",
            "dueAt",
            "visibility",
          ]),
          ...Struct.pick(links, ["supersedesId", "createdAt", "revokedAt", "usedAt"]),
          // Which company a request belongs to is the investor's own record.
          companyId: sql`case when ${links.investorId} = ${teamId} then ${linkCompanies.companyId} end`,
          reportId: reports.id,
        })
        .from(links)
        .leftJoin(linkCompanies, eq(linkCompanies.linkId, links.id))
        .leftJoin(reports, eq(reports.linkId, links.id))
        .where(or(eq(links.investorId, teamId), eq(links.supplierId, teamId)))
        .orderBy(links.createdAt, links.id),
      companies: database
        .select(
          Struct.pick(companies, [
            "id",
            "name",
            "contacts",
            "country",
            "sector",
            "reference",
            "tags",
            "archivedAt",
            "mergedIntoId",
          ]),
        )
        .from(companies)
        .where(eq(companies.teamId, teamId))
        .orderBy(companies.createdAt, companies.id),
      exclusions: database
        .select(Struct.pick(exclusions, ["reportId", "metric", "period", "reason", "createdAt"]))
        .from(exclusions)
        .where(eq(exclusions.teamId, teamId))
        .orderBy(exclusions.reportId, exclusions.period, exclusions.metric),
      positions: database
        .select({ ...Struct.pick(positions, ["companyId", "period"]), ...positionColumns })
        .from(positions)
        .where(eq(positions.teamId, teamId))
        .orderBy(positions.companyId, positions.period, positions.kind),
      "reporting-settings": database
        .select(Struct.pick(reportingSettings, ["currency", "scope2Method"]))
        .from(reportingSettings)
        .where(eq(reportingSettings.teamId, teamId)),
      "reporting-years": database
        .select(Struct.pick(reportingYears, ["period", "currency", "rates", "totalInvestments"]))
        .from(reportingYears)
        .where(eq(reportingYears.teamId, teamId))
        .orderBy(reportingYears.period, reportingYears.currency),
      presets: database
        .select(Struct.pick(presets, ["name", "metrics"]))
        .from(presets)
        .where(eq(presets.teamId, teamId))
        .orderBy(presets.name),
      drafts: database
        .select(Struct.pick(drafts, ["linkId", "fileName", "confirmations", "savedAt"]))
        .from(drafts)
        .where(eq(drafts.teamId, teamId))
        .orderBy(drafts.linkId),
      keys: database
        .select(Struct.pick(apiKeys, ["name", "access", "createdAt", "lastUsedAt", "revokedAt"]))
        .from(apiKeys)
        .where(eq(apiKeys.teamId, teamId))
        .orderBy(apiKeys.createdAt, apiKeys.id),
      activity: database
        .select(Struct.pick(activity, ["createdAt", "actorKind", "actorName", "action", "summary"]))
        .from(activity)
        .where(eq(activity.teamId, teamId))
        .orderBy(activity.createdAt, activity.id),
    }),
  );
}
