import { sql } from "drizzle-orm";
import { Effect } from "effect";
import { cellOf } from "../../core/assessment/figures/figures.ts";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import type { Source } from "../../core/reading/model/types.ts";
import { Database } from "../../platform/database/database.ts";
import { isoTime } from "../../platform/database/sql.ts";
import type { Task } from "../../platform/services/task.ts";
import type { Evidence } from "./schemas.ts";

export interface WantedFigures {
  companyId: string;
  period: string;
  metrics: readonly MetricId[];
}

type Row = Omit<Evidence, "cell" | "source"> & { at: number; sources: Source[] };

function describe(source: Source): string {
  const place = source.page ? `page ${source.page}, ${cellOf(source)}` : cellOf(source);
  return source.rule ? `${place} (${source.rule})` : place;
}

/** Where each wanted figure comes from. The result has one list for each entry of `wanted`. */
export function loadEvidence(teamId: string, wanted: readonly WantedFigures[]): Task<Evidence[][]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    // `offset 0` makes Postgres look each row up by its key, however out of date its statistics are.
    const rows = yield* database.execute<Row>(
      sql`
      select wanted.at::int - 1 as at, found.*
      from rows from (json_to_recordset(${JSON.stringify(wanted)}::text::json)
        as ("companyId" uuid, period text, metrics text[])) with ordinality as wanted (company_id, period, metrics, at)
      cross join lateral unnest(wanted.metrics) with ordinality as listed (metric, at)
      cross join lateral (
        select counted.metric, counted.period, counted.value, counted.unit, counted.origin, facts.sources,
          reports.id as "reportId", reports.file_name as "fileName", reports.file_hash as "fileHash",
          ${isoTime(sql`reports.uploaded_at`)} as "sealedAt"
        from counted_figures counted join facts using (report_id, period, metric)
        join reports on reports.id = counted.report_id
        where (counted.company_id, counted.period, counted.metric) = (wanted.company_id, wanted.period, listed.metric)
          and reports.investor_id = ${teamId}
        offset 0) found
      order by wanted.at, listed.at`,
      "objects",
    );
    const evidence = wanted.map((): Evidence[] => []);
    for (const { at, sources, ...figure } of rows) {
      const cell = sources[0] ? cellOf(sources[0]) : null;
      evidence[at]?.push({ ...figure, cell, source: sources.map(describe).join("; ") });
    }
    return evidence;
  });
}
