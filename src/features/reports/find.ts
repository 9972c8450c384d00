import { and, eq, or, type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import type { Analysis } from "../../core/assessment/model/types.ts";
import { upgradeAnalysis } from "../../core/assessment/stored.ts";
import { Database } from "../../platform/database/database.ts";
import type { Viewer } from "../../platform/http/viewer.ts";
import { type Refusal, refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { type ReportRow, reports } from "./tables.ts";

/** A report's row, with its stored analysis upgraded to the current format. */
export type Report = Omit<ReportRow, "analysis"> & { analysis: Analysis };

/** The same error for a missing report and for someone else's, so that it does not reveal which ids exist. */
export function noSuchReport(): Refusal {
  return refuse(404, "report-not-found", "There is no such report, or it is not yours to see.");
}

/** The only access rule for reports: the uploader and the link's investor may see one. Admins may not. */
export function visibleReport(viewer: Viewer, reportId: string): SQL | undefined {
  if (!z.guid().safeParse(reportId).success) return sql`false`;
  return and(eq(reports.id, reportId), or(eq(reports.uploaderId, viewer.id), eq(reports.investorId, viewer.id)));
}

export function findReport(viewer: Viewer, reportId: string): Task<Report> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [report] = yield* database.select().from(reports).where(visibleReport(viewer, reportId));
    return report ? { ...report, analysis: upgradeAnalysis(report.analysis) } : yield* noSuchReport();
  });
}
