import { and, eq, type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import type { EarlierFact } from "../../../core/assessment/checks/restated.ts";
import { Database } from "../../../platform/database/database.ts";
import type { Task } from "../../../platform/services/task.ts";
import { facts, reports } from "../tables.ts";

/** When a supplier has reported on a year twice, the newer report counts. The id decides between equal times. */
export const NEWEST_FIRST: SQL = sql`uploaded_at desc, id`;

/** An investor's sealed reports that no correction supersedes. */
export function currentReports(investorId: string): SQL {
  // `offset 0` makes Postgres look up each report in the index, even when its statistics are out of date.
  return sql`
    select r.id, r.uploader_id, r.uploaded_at from reports r
    where r.investor_id = ${investorId}
      and not exists (select from reports correction where correction.supersedes_id = r.id offset 0)`;
}

/**
 * The report that counts for each supplier and year: the newest current report that has any figure for that year.
 * Figures of two reports are never mixed. `older_reports` is how many other current reports cover the same year.
 * With `period`, only that year is returned.
 */
export function countedReports(investorId: string, period?: string | null): SQL {
  const inPeriod = period === undefined ? sql`true` : sql`period = ${period}`;
  return sql`
    select distinct on (uploader_id, period) uploader_id, period, id, uploaded_at,
      count(*) over (partition by uploader_id, period) - 1 as older_reports
    from (${currentReports(investorId)}) s
    cross join lateral (select distinct period from facts where report_id = s.id and ${inPeriod}) year
    order by uploader_id, period, ${NEWEST_FIRST}`;
}

/** An upload is compared with only this many of the supplier's latest reports, which keeps the query small. */
const REPORTS_COMPARED = 20;

/**
 * For each metric and year, the newest figure that this supplier sealed for this investor. A new upload is compared
 * with these. Unlike `countedReports`, this includes a figure that a later report left out: the investor has seen it,
 * so a different value is still a restatement.
 */
export function lastSealedFacts(investorId: string, supplierId: string): Task<EarlierFact[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const recent = database
      .select({ id: reports.id, uploadedAt: reports.uploadedAt })
      .from(reports)
      .where(and(eq(reports.investorId, investorId), eq(reports.uploaderId, supplierId)))
      .orderBy(NEWEST_FIRST)
      .limit(REPORTS_COMPARED)
      .as("recent");
    const { metric, period, value, unit, rounding, months } = facts;
    return yield* database
      .selectDistinctOn([metric, period], { metric, period, value, unit, rounding, months })
      .from(facts)
      .innerJoin(recent, eq(recent.id, facts.reportId))
      .orderBy(metric, period, NEWEST_FIRST);
  });
}
