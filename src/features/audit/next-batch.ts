import { and, desc, eq, gt, inArray, isNotNull, isNull, notInArray, type SQL } from "drizzle-orm";
import { type PgColumn, union } from "drizzle-orm/pg-core";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { reports } from "../reports/tables.ts";
import { logEntries } from "../transparency-log/tables.ts";
import { logAudit, type ReportAudit, reportAudits } from "./tables.ts";

const REPORTS_PER_TICK = 10;
/** New reports are audited first, but take only half of a batch, so that older reports are still checked. */
const NEW_PER_TICK = 5;
const NEWEST_ENTRIES = 1000;

export interface AuditTarget {
  readonly reportId: string;
  readonly last: ReportAudit | null;
}

function newAndUnchecked(): Task<string[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { index, reportId } = logEntries;
    const newest = database
      .select({ index, reportId })
      .from(logEntries)
      .orderBy(desc(index))
      .limit(NEWEST_ENTRIES)
      .as("newest");
    const rows = yield* database
      .select({ id: newest.reportId })
      .from(newest)
      .leftJoin(reportAudits, eq(reportAudits.reportId, newest.reportId))
      .where(isNull(reportAudits.reportId))
      .orderBy(newest.index)
      .limit(NEW_PER_TICK);
    return rows.map(({ id }) => id);
  });
}

/**
 * The next report ids after `cursor`. They come from both the reports and the log, so that a report that is missing
 * from one of the two is audited too.
 */
function idsAfter(cursor: string | null | undefined, taken: string[]): Task<string[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const remaining = REPORTS_PER_TICK - taken.length;
    const ahead = (id: PgColumn): SQL | undefined => and(cursor ? gt(id, cursor) : undefined, notInArray(id, taken));
    const rows = yield* union(
      database
        .select({ id: reports.id })
        .from(reports)
        .where(and(isNotNull(reports.linkId), ahead(reports.id)))
        .orderBy(reports.id)
        .limit(remaining),
      database
        .select({ id: logEntries.reportId })
        .from(logEntries)
        .where(ahead(logEntries.reportId))
        .orderBy(logEntries.reportId)
        .limit(remaining),
    );
    return rows
      .map(({ id }) => id)
      .sort()
      .slice(0, remaining);
  });
}

/**
 * Picks the reports to audit next. It cycles through all reports in order of id. The cursor is saved before they are
 * checked, so a report whose check always fails cannot block the others.
 */
export function nextAuditBatch(): Task<AuditTarget[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [progress] = yield* database.select({ cursor: logAudit.lastReportId }).from(logAudit);
    const ids = yield* newAndUnchecked();
    const fresh = ids.length;
    ids.push(...(yield* idsAfter(progress?.cursor, ids)));
    if (progress?.cursor && ids.length < REPORTS_PER_TICK) ids.push(...(yield* idsAfter(null, ids)));
    if (ids.length > fresh) yield* database.update(logAudit).set({ lastReportId: ids.at(-1) });
    const audits = yield* database.select().from(reportAudits).where(inArray(reportAudits.reportId, ids));
    return ids.map((reportId) => ({ reportId, last: audits.find((audit) => audit.reportId === reportId) ?? null }));
  });
}
