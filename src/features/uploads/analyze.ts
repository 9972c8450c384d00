import { and, desc, eq } from "drizzle-orm";
import { Effect } from "effect";
import { analyzeFile } from "../../core/assessment/analyze.ts";
import type { EarlierFact } from "../../core/assessment/checks/restated.ts";
import type { Analysis } from "../../core/assessment/types.ts";
import { Database } from "../../platform/database/database.ts";
import type { Viewer } from "../../platform/http/viewer.ts";
import type { Task } from "../../platform/services/task.ts";
import type { Link } from "../links/tables.ts";
import { catchUnreadable } from "../reports/reading.ts";
import { facts, reports } from "../reports/tables.ts";
import type { Submission } from "./submission.ts";

/** An upload is compared with only this many of the supplier's latest reports, which keeps the query small. */
const REPORTS_COMPARED = 20;

/** For each metric and year, the latest figure that this supplier sealed for this investor. */
function earlierFacts(supplier: Viewer, link: Link): Task<EarlierFact[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const recent = database
      .select({ id: reports.id, uploadedAt: reports.uploadedAt })
      .from(reports)
      .where(and(eq(reports.investorId, link.investorId), eq(reports.uploaderId, supplier.id)))
      .orderBy(desc(reports.uploadedAt))
      .limit(REPORTS_COMPARED)
      .as("recent");
    const { metric, period, value, unit, rounding, months } = facts;
    return yield* database
      .selectDistinctOn([metric, period], { metric, period, value, unit, rounding, months })
      .from(facts)
      .innerJoin(recent, eq(recent.id, facts.reportId))
      .orderBy(metric, period, desc(recent.uploadedAt));
  });
}

/**
 * Both the preview and the final upload use this, so they agree. A private check is not compared with earlier reports.
 */
export function analyzeSubmission(viewer: Viewer, link: Link | null, submission: Submission): Task<Analysis> {
  return Effect.gen(function* () {
    const earlier = link ? yield* earlierFacts(viewer, link) : [];
    const { file, confirmations } = submission;
    return yield* catchUnreadable(() => analyzeFile(file.bytes, { confirmations, earlierFacts: earlier }));
  });
}
