import { severityOf } from "../../core/assessment/findings.ts";
import type { facts, ReportRow } from "./tables.ts";

/**
 * A report's rows for the `facts` table. The audit runs this on old reports and compares the result with the stored
 * rows, so changing it requires a migration.
 */
export function factRowsOf({ id, analysis }: ReportRow): (typeof facts.$inferSelect)[] {
  return analysis.facts.map((fact) => {
    const { period, metric, value, unit, rounding, months = null, sources } = fact;
    const severity = severityOf(fact, analysis.findings) ?? null;
    const origin = fact.origin === "read" ? null : (fact.origin ?? null);
    return { reportId: id, period, metric, value, unit, rounding, months, severity, sources, origin };
  });
}
