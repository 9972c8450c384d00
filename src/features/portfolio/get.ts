import { sql } from "drizzle-orm";
import { Effect } from "effect";
import { jsonRows, queryRows } from "../../platform/database/sql.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { queryOne } from "./cache.ts";
import {
  absentCompanies,
  COMPANY_AND_REPORT,
  REPORTER_COLUMNS,
  SUPPLIER_COLUMNS,
  type SupplierRow,
  viewSupplier,
} from "./rows.ts";
import type { Portfolio, SelectionQuery } from "./schemas.ts";
import { isSelected } from "./selection.ts";
import { CHOSEN_PERIOD, type SummaryRow, summaryStatement, viewSummary } from "./totals.ts";

const byName = new Intl.Collator("en", { numeric: true });

function bySupplierName(a: Portfolio["absent"][number], b: Portfolio["absent"][number]): number {
  return byName.compare(a.supplierName, b.supplierName) || (a.reportId < b.reportId ? -1 : 1);
}

/** Every company, in two SQL statements. `rows` holds every source of every figure, for the export. */
export function getPortfolio(
  { team }: Caller,
  { period: asked, ...filter }: SelectionQuery,
): Task<{ portfolio: Portfolio; rows: SupplierRow[] }> {
  return Effect.gen(function* () {
    const selection = { teamId: team.id, filter };
    const absent = sql`select ${REPORTER_COLUMNS} from (${absentCompanies(selection, CHOSEN_PERIOD)}) y ${COMPANY_AND_REPORT}`;
    const summary = yield* queryOne<SummaryRow & Pick<Portfolio, "absent">>(
      summaryStatement(selection, asked, [sql`${jsonRows(absent)} as absent`]),
    );
    const rows = yield* queryRows<SupplierRow>(sql`
      select ${SUPPLIER_COLUMNS} from company_years y ${COMPANY_AND_REPORT}
      where y.team_id = ${team.id} and y.period = ${summary.period} and ${isSelected(selection)}`);
    const portfolio = {
      ...viewSummary(summary),
      suppliers: rows.sort(bySupplierName).map(viewSupplier),
      absent: summary.absent.sort(bySupplierName),
      ...(summary.exclusions.length > 0 && { exclusions: summary.exclusions }),
    };
    return { portfolio, rows };
  });
}
