import { and, eq, gt, sql } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import { type Caller, canManageTeam } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { role as side } from "../accounts/users/forms.ts";
import { memberRole } from "./forms.ts";
import { invitations, members, teams } from "./tables.ts";

export const invitationSchema = z.object({
  id: z.uuid(),
  email: z.string(),
  role: memberRole,
  expiresAt: z.iso.datetime(),
});

export const teamSchema = z.object({
  team: z.object({ id: z.string(), name: z.string() }),
  role: memberRole.describe("The caller's role in the team"),
  members: z.array(z.object({ id: z.string(), email: z.string(), name: z.string(), role: memberRole })),
  invitations: z.array(invitationSchema).describe("The team's open invitations. Only its owner and admins see them"),
  teams: z
    .array(z.object({ id: z.string(), name: z.string(), side: side.nullable(), role: memberRole }))
    .describe("Every team that the caller is in"),
  received: z
    .array(z.object({ id: z.uuid(), teamName: z.string(), invitedBy: z.string(), role: memberRole }))
    .describe("Invitations that the caller can accept"),
});

type TeamView = z.output<typeof teamSchema>;

export function viewInvitation({
  id,
  email,
  role,
  expiresAt,
}: typeof invitations.$inferSelect): z.output<typeof invitationSchema> {
  return { id, email, role, expiresAt: expiresAt.toISOString() };
}

export function getTeam({ team, actor, role }: Caller): Task<TeamView> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const people = yield* database
      .select({ id: users.id, email: users.email, name: users.name, role: members.role })
      .from(members)
      .innerJoin(users, eq(users.id, members.userId))
      .where(eq(members.teamId, team.id))
      .orderBy(members.createdAt, users.id);
    const sent = canManageTeam(role)
      ? yield* database.select().from(invitations).where(eq(invitations.teamId, team.id)).orderBy(invitations.createdAt)
      : [];
    const own = yield* database
      .select({ id: teams.id, name: teams.name, side: teams.side, role: members.role })
      .from(members)
      .innerJoin(teams, eq(teams.id, members.teamId))
      .where(eq(members.userId, actor.id))
      .orderBy(members.createdAt, teams.id);
    const received = yield* database
      .select({ id: invitations.id, teamName: teams.name, invitedBy: users.email, role: invitations.role })
      .from(invitations)
      .innerJoin(teams, eq(teams.id, invitations.teamId))
      .innerJoin(users, eq(users.id, invitations.invitedBy))
      .where(and(eq(invitations.email, actor.email ?? ""), gt(invitations.expiresAt, sql`now()`)))
      .orderBy(invitations.createdAt);
    return {
      team: { id: team.id, name: team.name },
      role,
      members: people,
      invitations: sent.map(viewInvitation),
      teams: own,
      received,
    };
  });
}
