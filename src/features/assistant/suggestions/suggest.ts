import { Effect } from "effect";
import { z } from "zod";
import { METRIC_IDS } from "../../../core/metrics/catalogue.ts";
import { confirmationsSchema } from "../../../core/reading/model/confirmations.ts";
import type { Line } from "../../../core/reading/model/types.ts";
import { applyAnswers } from "../../../core/reading/resolver/answers/apply.ts";
import type { GeminiFailure } from "../../../platform/gemini/failures.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import type { Task } from "../../../platform/services/task.ts";
import { catchUnreadable } from "../../reports/reading.ts";
import { parseOnce } from "../../uploads/parse.ts";
import { findPreviewed } from "../../uploads/previewed.ts";
import { askWithRetry, asRefusal, requireGemini } from "../model/ask.ts";
import { type LineSuggestion, readProposals, suggestionsRequest } from "./proposals.ts";

const LINES_AT_ONCE = 100;

export const suggestionsRequestSchema = z.object({
  confirmations: confirmationsSchema.optional(),
  /** The ids of the lines to ask about. The default is every line that lacks a metric or a unit. */
  lines: z.array(z.string().max(80)).max(5000).optional(),
});

export const suggestionsSchema = z.object({
  /** A suggestion contains no figure. It has no effect until the user accepts it as a confirmation. */
  suggestions: z.array(z.object({ line: z.string(), metric: z.enum(METRIC_IDS), unit: z.string().nullable() })),
  /** The ids of the lines that were sent to Gemini, at most 100. */
  considered: z.array(z.string()),
  model: z.string(),
});

type Suggestions = z.output<typeof suggestionsSchema>;

function propose(userId: string, lines: Line[]): Task<LineSuggestion[], GeminiFailure> {
  return Effect.flatMap(askWithRetry(userId, suggestionsRequest(lines)), (reply) => readProposals(reply, lines));
}

/**
 * Asks Gemini which metric each unread line holds. The lines are read from the previewed file and not from the request,
 * so callers cannot use this route to send Gemini any text they like.
 */
export function suggest(
  caller: Caller,
  previewId: string,
  request: z.output<typeof suggestionsRequestSchema>,
): Task<Suggestions> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const { confirmations = {} } = request;
    const parsed = yield* parseOnce(caller, yield* findPreviewed(caller, previewId), confirmations);
    const reading = yield* catchUnreadable(() => applyAnswers(parsed, confirmations));
    yield* requireGemini();
    const asked = request.lines && new Set(request.lines);
    const lines = reading.lines
      .filter(({ status, needs }) => status !== "ignored" && needs.some((need) => need !== "period"))
      .filter(({ id }) => asked?.has(id) ?? true)
      .slice(0, LINES_AT_ONCE);
    const suggestions = lines.length > 0 ? yield* Effect.mapError(propose(caller.actor.id, lines), asRefusal) : [];
    return { suggestions, considered: lines.map(({ id }) => id), model: settings.GEMINI_MODEL };
  });
}
