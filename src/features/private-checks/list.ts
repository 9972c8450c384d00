import { and, desc, eq, isNull } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import { olderThan, type PageQuery, toPage } from "../../platform/database/paging.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import type { ReportSummary } from "../reports/schemas.ts";
import { summaryColumns, viewSummary } from "../reports/summary.ts";
import { reports } from "../reports/tables.ts";

export function listChecks(
  caller: Caller,
  { limit, cursor }: PageQuery,
): Task<{ checks: ReportSummary[]; nextCursor: string | null }> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const found = yield* database
      .select(summaryColumns)
      .from(reports)
      .where(
        and(
          eq(reports.uploaderId, caller.actor.id),
          isNull(reports.linkId),
          olderThan(cursor, reports.uploadedAt, reports.id),
        ),
      )
      .orderBy(desc(reports.uploadedAt), desc(reports.id))
      .limit(limit + 1);
    const { rows, nextCursor } = toPage(found, limit, (row) => [row.uploadedAt, row.id]);
    return { checks: rows.map(viewSummary), nextCursor };
  });
}
