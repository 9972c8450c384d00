import { Effect } from "effect";
import { z } from "zod";
import type { Analysis } from "../../../core/assessment/model/types.ts";
import type { GeminiReply, GeminiRequest } from "../../../platform/gemini/client.ts";
import { GeminiFailure } from "../../../platform/gemini/failures.ts";
import { reportContext } from "../context/report-context.ts";
import { supportedSentences } from "../grounding/check.ts";
import { groundingFor } from "../grounding/from-report.ts";
import { NARRATIVE_PROMPT } from "../model/prompts.ts";
import { parseReply, structuredRequest } from "../model/structured.ts";
import type { NarrativeText } from "../tables.ts";

const MAX_SENTENCE_LENGTH = 600;
const texts = z.array(z.string());

/** Less strict than the schema that we send to Gemini, so that one item too many does not cost a second request. */
const draftSchema = z.object({
  summary: z.string(),
  merits: texts,
  improvements: texts,
  recommendations: texts,
  insights: texts.default([]),
});

export function narrativeRequest(analysis: Analysis): GeminiRequest {
  const charts = analysis.autoAnalysis.charts.map(({ chartConfig: { title, data }, insight }) => ({
    title,
    labels: data.labels,
    series: data.datasets.map(({ label }) => label),
    shows: insight,
  }));
  const wanted = z.object({
    summary: z.string(),
    merits: texts.min(3).max(6),
    improvements: texts.min(3).max(6),
    recommendations: texts.min(3).max(5),
    insights: charts.length > 0 ? texts.min(charts.length).max(charts.length) : texts,
  });
  return structuredRequest(NARRATIVE_PROMPT, { ...reportContext(analysis), charts }, wanted);
}

/** Parses Gemini's narrative, and removes each sentence that has a number that the report does not support. */
export function groundNarrative(reply: GeminiReply, analysis: Analysis): Effect.Effect<NarrativeText, GeminiFailure> {
  return Effect.gen(function* () {
    const draft = yield* parseReply(reply, draftSchema);
    const grounding = groundingFor(analysis);
    const keep = (text = ""): string =>
      supportedSentences(text, grounding)
        .filter((sentence) => sentence.length <= MAX_SENTENCE_LENGTH)
        .slice(0, 3)
        .join(" ");
    const keepEach = (items: string[], max: number): string[] =>
      [...new Set(items.map((item) => keep(item)))].filter(Boolean).slice(0, max);
    const text: NarrativeText = {
      summary: keep(draft.summary),
      merits: keepEach(draft.merits, 6),
      improvements: keepEach(draft.improvements, 6),
      recommendations: keepEach(draft.recommendations, 5),
      insights: analysis.autoAnalysis.charts.map((_chart, index) => keep(draft.insights[index]) || null),
    };
    if (Object.values(text).flat().some(Boolean)) return text;
    return yield* new GeminiFailure({ code: "gemini-malformed", detail: "No sentence passed the check." });
  });
}
