import { and, desc, eq } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import { olderThan, type PageQuery, toPage } from "../../platform/database/paging.ts";
import type { Task } from "../../platform/services/task.ts";
import { activity } from "./tables.ts";

export const activityListSchema = z.object({
  activity: z.array(
    z.object({
      id: z.uuid(),
      actor: z.object({ kind: z.enum(["person", "key"]), name: z.string() }),
      action: z.string(),
      summary: z.string().describe("The words that follow the actor's name"),
      path: z.string().nullable().describe("The page that shows what was changed"),
      createdAt: z.iso.datetime(),
    }),
  ),
  nextCursor: z.string().nullable(),
});

export function listActivity(teamId: string, { limit, cursor }: PageQuery): Task<z.output<typeof activityListSchema>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { id, actorKind: kind, actorName: name, action, summary, path, createdAt } = activity;
    const found = yield* database
      .select({ id, actor: { kind, name }, action, summary, path, createdAt })
      .from(activity)
      .where(and(eq(activity.teamId, teamId), olderThan(cursor, createdAt, id)))
      .orderBy(desc(createdAt), desc(id))
      .limit(limit + 1);
    const { rows, nextCursor } = toPage(found, limit, (row) => [row.createdAt, row.id]);
    return { activity: rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() })), nextCursor };
  });
}
