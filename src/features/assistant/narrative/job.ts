import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { upgradeAnalysis } from "../../../core/assessment/stored.ts";
import { Database } from "../../../platform/database/database.ts";
import { isGeminiConfigured } from "../../../platform/gemini/client.ts";
import { GeminiFailure } from "../../../platform/gemini/failures.ts";
import type { JobHandler } from "../../../platform/jobs/handler.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import { JobFailure, Refusal } from "../../../platform/runtime/errors.ts";
import type { Task, TaskError } from "../../../platform/services/task.ts";
import { reports } from "../../reports/tables.ts";
import { askWithinQuota } from "../model/ask.ts";
import { PROMPT_VERSION } from "../model/prompts.ts";
import { narratives } from "../tables.ts";
import { groundNarrative, narrativeRequest } from "./narrative.ts";

function writeNarrative(reportId: string): Task<void, GeminiFailure> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { settings } = yield* Environment;
    const [report] = yield* database
      .select({ analysis: reports.analysis, uploaderId: reports.uploaderId, written: narratives.reportId })
      .from(reports)
      .leftJoin(narratives, eq(narratives.reportId, reports.id))
      .where(eq(reports.id, reportId));
    if (!report || report.written) return;

    const analysis = upgradeAnalysis(report.analysis);
    const reply = yield* askWithinQuota(report.uploaderId, narrativeRequest(analysis));
    const text = yield* groundNarrative(reply, analysis);
    const row = { reportId, text, model: settings.GEMINI_MODEL, promptVersion: PROMPT_VERSION };
    yield* database.transaction(() =>
      Effect.gen(function* () {
        // Check that the report still exists. Its owner may have deleted it while Gemini was writing.
        const kept = yield* database
          .select({ id: reports.id })
          .from(reports)
          .where(eq(reports.id, reportId))
          .for("key share");
        if (kept.length > 0) yield* database.insert(narratives).values(row).onConflictDoNothing();
      }),
    );
  });
}

function asJobFailure(error: TaskError | GeminiFailure): TaskError | JobFailure {
  if (error instanceof GeminiFailure) {
    const { message, permanent, retryAfterSeconds } = error;
    return new JobFailure({ message, permanent, retryAfterSeconds });
  }
  if (!(error instanceof Refusal)) return error;
  // The investor can see this message too, so it says "the uploader's" and not "your".
  const message = "The uploader's daily Gemini allowance has no room for the narrative. It is written once there is.";
  return new JobFailure({ message, retryAfterSeconds: error.retryAfterSeconds });
}

export const narrativeJob: JobHandler = {
  isConfigured: isGeminiConfigured,
  run: (job) => Effect.mapError(writeNarrative(job.subject), asJobFailure),
};
