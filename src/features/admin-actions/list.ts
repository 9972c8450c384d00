import { desc } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import { olderThan, type PageQuery, toPage } from "../../platform/database/paging.ts";
import type { Task } from "../../platform/services/task.ts";
import { ADMIN_ACTIONS, adminActions } from "./tables.ts";

const maybe = z.string().nullable();

export const actionsPage = z.object({
  actions: z.array(
    z.object({
      id: z.string(),
      action: z.enum(ADMIN_ACTIONS),
      adminId: maybe,
      adminEmail: maybe,
      targetId: maybe,
      targetEmail: maybe,
      detail: maybe,
      createdAt: z.string(),
    }),
  ),
  nextCursor: maybe,
});

export function listActions({ limit, cursor }: PageQuery): Task<z.output<typeof actionsPage>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const found = yield* database
      .select()
      .from(adminActions)
      .where(olderThan(cursor, adminActions.createdAt, adminActions.id))
      .orderBy(desc(adminActions.createdAt), desc(adminActions.id))
      .limit(limit + 1);
    const { rows, nextCursor } = toPage(found, limit, (row) => [row.createdAt, row.id]);
    return { actions: rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() })), nextCursor };
  });
}
