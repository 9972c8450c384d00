import { and, eq, isNull, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { activity } from "../activity/tables.ts";
import { apiKeys } from "../api-keys/tables.ts";
import { companies } from "../companies/tables.ts";
import { drafts } from "../drafts/tables.ts";
import { links } from "../links/tables.ts";
import { positions, reportingSettings, reportingYears } from "../positions/tables.ts";
import { presets } from "../presets/tables.ts";
import { invitations, teams } from "../teams/tables.ts";

const UNSEALED_TABLES = [activity, apiKeys, drafts, invitations, positions, presets, reportingSettings, reportingYears];

/**
 * Deletes what a team holds apart from its sealed reports, and withdraws its open requests. The team's row stays,
 * without a name, because sealed rows point to it.
 */
export function closeTeam(teamId: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database
      .update(links)
      .set({ revokedAt: sql`coalesce(${links.revokedAt}, now())`, message: null, note: null })
      .where(and(eq(links.investorId, teamId), isNull(links.usedAt)));
    for (const table of UNSEALED_TABLES) yield* database.delete(table).where(eq(table.teamId, teamId));
    yield* database
      .update(companies)
      .set({ contacts: [], tags: [], reference: null })
      .where(eq(companies.teamId, teamId));
    yield* database.update(teams).set({ name: "A closed account", nameFrom: "team" }).where(eq(teams.id, teamId));
  });
}
