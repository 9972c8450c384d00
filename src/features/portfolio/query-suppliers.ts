import { sql } from "drizzle-orm";
import { Effect } from "effect";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import type { Severity, Source } from "../../core/reading/model/types.ts";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { countedReports, currentReports, NEWEST_FIRST } from "../reports/counting/reports.ts";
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

const byName = new Intl.Collator("en", { numeric: true });

/** One row for each supplier: the report that counts for the year, or its newest report if none covers that year. */
export function querySuppliers(investorId: string, period: string | null): Task<SupplierRow[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const rows = yield* database.execute<SupplierRow>(
      sql`
      with chosen as (
        select distinct on (uploader_id) id, older_reports
        from (
          select uploader_id, id, uploaded_at, older_reports, true as counts from (${countedReports(investorId, period)}) c
          union all
          select uploader_id, id, uploaded_at, 0, false from (${currentReports(investorId)}) s
        ) candidates
        order by uploader_id, counts desc, ${NEWEST_FIRST}
      )
      select r.id as "reportId", r.uploader_name as "supplierName", r.file_name as "fileName", r.file_hash as "fileHash",
        r.digest as stats, to_char(r.uploaded_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as "uploadedAt",
        chosen.older_reports::int as "olderReports",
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
