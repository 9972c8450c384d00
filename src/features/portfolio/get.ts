import { sql } from "drizzle-orm";
import { Effect } from "effect";
import { jsonRows, queryRows } from "../../platform/database/sql.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { queryOne } from "./cache.ts";
import {
  absentCompanies,
  bySupplierName,
  COMPANY_AND_REPORT,
  REPORTER_COLUMNS,
  SUPPLIER_COLUMNS,
  type SupplierRow,
  viewSupplier,
} from "./rows.ts";
import type { Portfolio, SelectionQuery } from "./schemas.ts";
import { isSelected } from "./selection.ts";
import { CHOSEN_PERIOD, type SummaryRow, summaryStatement, viewSummary } from "./totals.ts";

/** Every company, in two SQL statements. */
export function getPortfolio({ team }: Caller, { period: asked, ...filter }: SelectionQuery): Task<Portfolio> {
  return Effect.gen(function* () {
    const selection = { teamId: team.id, filter };
    const absent = sql`select ${REPORTER_COLUMNS} from (${absentCompanies(selection, CHOSEN_PERIOD)}) y ${COMPANY_AND_REPORT}`;
    const summary = yield* queryOne<SummaryRow & Pick<Portfolio, "absent">>(
      summaryStatement(selection, asked, [sql`${jsonRows(absent)} as absent`]),
    );
    const rows = yield* queryRows<SupplierRow>(sql`
      select ${SUPPLIER_COLUMNS} from company_years y ${COMPANY_AND_REPORT}
      where y.team_id = ${team.id} and y.period = ${summary.period} and ${isSelected(selection)}`);
    return {
      ...viewSummary(summary),
      suppliers: rows.sort(bySupplierName).map(viewSupplier),
      absent: summary.absent.sort(bySupplierName),
      ...(summary.exclusions.length > 0 && { exclusions: summary.exclusions }),
    };
  });
}
