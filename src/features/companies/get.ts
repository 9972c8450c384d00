import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { isoTime, jsonRows, queryRows } from "../../platform/database/sql.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { EXCLUSION_COLUMNS } from "../counting/exclusions.ts";
import { findFiledReport } from "../counting/filed-report.ts";
import { noSuchReport } from "../reports/find.ts";
import { findCompany } from "./find.ts";
import type { CompanyDetail, FiledReportView, Standing } from "./schemas.ts";
import { type FigureRow, viewCompany, viewFigure } from "./view.ts";

const MAX_LISTED = 200;

/** The columns are those of `FiledReportView`. */
function reportsOf(companyId: string, condition: SQL = sql`true`): SQL {
  return sql`
    select r.id, r.file_name as "fileName", ${isoTime(sql`r.uploaded_at`)} as "sealedAt", s.reporting_year as "reportingYear",
      r.uploader_name as "filerName", (select address from filer_addresses where report_id = r.id) as "filedBy",
      (select supplier_email from links where id = r.link_id) as "sentTo",
      r.supersedes_id as "supersedesId", s.is_superseded as "isSuperseded",
      ${jsonRows(sql`select ${EXCLUSION_COLUMNS} from exclusions e where report_id = r.id order by metric nulls first, period`)} as exclusions,
      (select count(*)::int from facts where report_id = r.id) as figures,
      (select count(*)::int from counted_figures where company_id = ${companyId} and report_id = r.id) as "countedFigures",
      to_json(array(select distinct period from facts where report_id = r.id and period > s.last_year order by 1)) as "plannedYears"
    from (select * from reports_of_company(${companyId}) where ${condition} order by standing limit ${MAX_LISTED}) s
    cross join lateral (select * from reports where id = s.report_id offset 0) r order by s.standing`;
}

/** The figure that counts for each metric and year, or else the one that would count if it were not excluded. */
function figuresOf(companyId: string): SQL {
  return sql`
    select metric, period, report_id as "reportId", value, unit, months, severity, origin, is_excluded as "isExcluded",
      restates, (select sources from facts where (report_id, period, metric) = (f.report_id, f.period, f.metric)) as sources
    from (
      select distinct on (metric, period) *,
        case when not lead(is_excluded) over line and lead(left_out) over line is null and lead(unit) over line = unit
          and abs(lead(value::numeric) over line - value::numeric) > greatest(lead(rounding) over line, rounding)::numeric
        then json_build_object('value', lead(value) over line, 'reportId', lead(report_id) over line) end as restates
      from facts_of_company(${companyId})
      window line as (partition by metric, period order by is_excluded, precedence)
      order by metric, period, is_excluded, precedence
    ) f`;
}

function requestsOf(companyId: string): SQL {
  return sql`
    select l.id, l.period, l.supplier_email as "supplierEmail", l.supersedes_id is not null as "isCorrection",
      ${isoTime(sql`l.created_at`)} as "createdAt", ${isoTime(sql`l.due_at`)} as "dueAt", ${isoTime(sql`l.revoked_at`)} as "revokedAt"
    from link_companies placed cross join lateral (select * from links where id = placed.link_id offset 0) l
    where placed.company_id = ${companyId} and l.used_at is null order by l.created_at desc, l.id limit ${MAX_LISTED}`;
}

type DetailRow = Pick<CompanyDetail, "reports" | "requests"> & {
  figures: (FigureRow & Pick<CompanyDetail["figures"][number], "metric" | "period" | "isExcluded" | "restates">)[];
};

export function getCompany(investor: Caller, companyId: string): Task<CompanyDetail> {
  return Effect.gen(function* () {
    const company = yield* findCompany(investor, companyId);
    const { id } = company;
    const [{ figures, ...lists } = { figures: [], reports: [], requests: [] }] = yield* queryRows<DetailRow>(
      sql`select ${jsonRows(figuresOf(id))} as figures, ${jsonRows(reportsOf(id))} as reports, ${jsonRows(requestsOf(id))} as requests`,
    );
    return {
      company: viewCompany(company),
      figures: figures.map((row) => {
        const { metric, period, isExcluded, restates } = row;
        return { metric, period, ...viewFigure(row), isExcluded, restates };
      }),
      ...lists,
    };
  });
}

/** Which company a report belongs to, who filed it, and how much of it counts. */
export function getStanding(investor: Caller, reportId: string): Task<Standing> {
  return Effect.gen(function* () {
    const { id, companyId } = yield* findFiledReport(investor, reportId);
    const company = yield* findCompany(investor, companyId);
    const [report] = yield* queryRows<FiledReportView>(reportsOf(company.id, sql`report_id = ${id}`));
    return report ? { company: viewCompany(company), report } : yield* noSuchReport();
  });
}
