import { sql } from "drizzle-orm";
import { Effect } from "effect";
import { isoTime, queryRows } from "../../platform/database/sql.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { excludedFigures } from "../counting/exclusions.ts";
import { getPortfolio } from "./get.ts";
import { COMPANY_AND_REPORT, REPORTER_COLUMNS, type SupplierRow } from "./rows.ts";
import type { Portfolio, SelectionQuery } from "./schemas.ts";
import { isSelected, textArray } from "./selection.ts";

export type ExportedCompany = Pick<SupplierRow, "supplierName" | "companyId" | "companyName" | "country" | "sector">;
export type ExportedFigure = SupplierRow["figures"][number];
type ExcludedFigure = ExportedCompany & ExportedFigure & { reason: string };

interface SourceReport {
  id: string;
  fileName: string;
  fileHash: string;
  sealedAt: string;
}

export interface ExportData {
  portfolio: Portfolio;
  rows: SupplierRow[];
  excluded: ExcludedFigure[];
  /** The report of each figure, by its id. */
  reports: Map<string, SourceReport>;
}

export function loadExport(investor: Caller, query: SelectionQuery): Task<ExportData> {
  return Effect.gen(function* () {
    const teamId = investor.team.id;
    const { portfolio, rows } = yield* getPortfolio(investor, query);
    const excluded = yield* queryRows<ExcludedFigure>(sql`
      select ${REPORTER_COLUMNS}, c.country, c.sector, metric, value, unit, months, severity, origin, (exclusion).reason,
        (select sources from facts where (report_id, period, metric) = (y.report_id, y.period, y.metric)) as sources
      from (${excludedFigures(teamId)}) y ${COMPANY_AND_REPORT}
      where period = ${portfolio.period} and ${isSelected({ teamId, filter: query })} order by c.sort_name, r.uploaded_at, metric`);
    const ids = new Set(excluded.map(({ reportId }) => reportId));
    for (const { figures } of rows) for (const { reportId } of figures) ids.add(reportId);
    const reports = yield* queryRows<SourceReport>(sql`
      select id, file_name as "fileName", file_hash as "fileHash", ${isoTime(sql`uploaded_at`)} as "sealedAt"
      from reports where id = any(${textArray([...ids])}::uuid[])`);
    return { portfolio, rows, excluded, reports: new Map(reports.map((report) => [report.id, report])) };
  });
}
