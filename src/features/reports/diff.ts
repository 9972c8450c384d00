import { Effect } from "effect";
import { diffFacts, type FactChange } from "../../core/assessment/figures/diff.ts";
import { upgradeAnalysis } from "../../core/assessment/stored.ts";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { findReport, visibleReport } from "./find.ts";
import { reports } from "./tables.ts";

/**
 * The figures that a correction changed. The list is empty if the report is not a correction, or if another team filed
 * the original, which the caller may then not see.
 */
export function diffReport(
  caller: Caller,
  reportId: string,
): Task<{ supersedesId: string | null; changes: FactChange[] }> {
  return Effect.gen(function* () {
    const { supersedesId, analysis } = yield* findReport(caller, reportId);
    const database = yield* Database;
    const [earlier] = supersedesId
      ? yield* database.select({ analysis: reports.analysis }).from(reports).where(visibleReport(caller, supersedesId))
      : [];
    if (!earlier) return { supersedesId: null, changes: [] };
    return { supersedesId, changes: diffFacts(upgradeAnalysis(earlier.analysis).facts, analysis.facts) };
  });
}
