import { severityOf } from "../../core/assessment/findings.ts";
import type { facts, ReportRow } from "./tables.ts";

/** What sealing stores in `facts`. The audit expects the same of old reports, so a change here needs a migration. */
export function factRowsOf({ id, analysis }: ReportRow): (typeof facts.$inferSelect)[] {
  return analysis.facts.map((fact) => {
    const { period, metric, value, unit, rounding, months = null, sources } = fact;
    const severity = severityOf(fact, analysis.findings) ?? null;
    return { reportId: id, period, metric, value, unit, rounding, months, severity, sources };
  });
}
