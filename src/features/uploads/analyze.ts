import { Effect } from "effect";
import { analyzeFile } from "../../core/assessment/analyze.ts";
import type { Analysis } from "../../core/assessment/model/types.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import type { Link } from "../links/tables.ts";
import { lastSealedFacts } from "../reports/counting/reports.ts";
import { catchUnreadable } from "../reports/reading.ts";
import type { Submission } from "./submission.ts";

/**
 * Both the preview and the final upload use this, so they agree. A private check is not compared with earlier reports.
 */
export function analyzeSubmission(caller: Caller, link: Link | null, submission: Submission): Task<Analysis> {
  return Effect.gen(function* () {
    const earlier = link ? yield* lastSealedFacts(link.investorId, caller.actor.id) : [];
    const { file, confirmations } = submission;
    return yield* catchUnreadable(() => analyzeFile(file.bytes, { confirmations, earlierFacts: earlier }));
  });
}
