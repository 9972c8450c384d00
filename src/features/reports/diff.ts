import { Effect } from "effect";
import { diffFacts, type FactChange } from "../../core/assessment/figures/diff.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { findReport } from "./find.ts";

/** The figures that a correction changed. The list is empty if the report is not a correction. */
export function diffReport(
  caller: Caller,
  reportId: string,
): Task<{ supersedesId: string | null; changes: FactChange[] }> {
  return Effect.gen(function* () {
    const { supersedesId, analysis } = yield* findReport(caller, reportId);
    if (!supersedesId) return { supersedesId, changes: [] };
    const earlier = yield* findReport(caller, supersedesId);
    return { supersedesId, changes: diffFacts(earlier.analysis.facts, analysis.facts) };
  });
}
