import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import type { Severity, Source } from "../../core/reading/types.ts";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import type { ReportStats } from "../reports/tables.ts";

export interface SupplierFact {
  metric: MetricId;
  value: number;
  unit: string | null;
  months: number | null;
  severity: Severity | null;
  sources: Source[];
}

export type SupplierRow = {
  reportId: string;
  supplierName: string;
  requestedAs: string | null;
  fileName: string;
  fileHash: string;
  uploadedAt: string;
  stats: ReportStats;
  olderReports: number;
  /** Null when none of the supplier's reports has a figure for the year. */
  facts: SupplierFact[] | null;
};

/** An investor's sealed reports that no correction supersedes. */
export function currentReports(investorId: string): SQL {
  // `offset 0` makes Postgres look up each report in the index, even when its statistics are out of date.
  return sql`
    select r.id, r.uploader_id, r.uploaded_at from reports r
    where r.investor_id = ${investorId}
      and not exists (select from reports correction where correction.supersedes_id = r.id offset 0)`;
}

const byName = new Intl.Collator("en", { numeric: true });

/** One row for each supplier: its newest report with figures for the year, or else its newest of all. */
export function querySuppliers(investorId: string, period: string | null): Task<SupplierRow[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const rows = yield* database.execute<SupplierRow>(
      sql`
      with chosen as (
        select distinct on (s.uploader_id) s.id, count(year.found) over (partition by s.uploader_id) as on_year
        from (${currentReports(investorId)}) s
        left join lateral (select true as found from facts where report_id = s.id and period = ${period} limit 1) year on true
        order by s.uploader_id, year.found nulls last, s.uploaded_at desc, s.id
      )
      select r.id as "reportId", r.uploader_name as "supplierName", r.file_name as "fileName", r.file_hash as "fileHash",
        r.digest as stats, to_char(r.uploaded_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as "uploadedAt",
        greatest(chosen.on_year - 1, 0)::int as "olderReports",
        (select supplier_name from links where id = r.link_id) as "requestedAs",
        (select json_agg(f) from (
          select metric, value, unit, months, severity, sources from facts where report_id = r.id and period = ${period}
        ) f) as facts
      from chosen cross join lateral (select * from reports where id = chosen.id offset 0) r`,
      "objects",
    );
    return rows.toSorted(
      (a, b) => byName.compare(a.supplierName, b.supplierName) || (a.reportId < b.reportId ? -1 : 1),
    );
  });
}
