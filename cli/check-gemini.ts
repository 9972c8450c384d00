import { parseArgs } from "node:util";
import { type Content, FunctionCallingConfigMode } from "@google/genai";
import { Effect, Result } from "effect";
import { analyzeFile } from "../src/core/assessment/analyze.ts";
import type { Analysis } from "../src/core/assessment/model/types.ts";
import { AnswerWriter } from "../src/features/assistant/chat/answer-writer.ts";
import { asQuestion, chatRequest } from "../src/features/assistant/chat/request.ts";
import { groundingFor } from "../src/features/assistant/grounding/from-report.ts";
import { groundNarrative, narrativeRequest } from "../src/features/assistant/narrative/narrative.ts";
import { readProposals, suggestionsRequest } from "../src/features/assistant/suggestions/proposals.ts";
import { callTool } from "../src/features/assistant/tools/toolbox.ts";
import { askGemini, type GeminiReply, type GeminiRequest, isGeminiConfigured } from "../src/platform/gemini/client.ts";
import { GeminiFailure } from "../src/platform/gemini/failures.ts";
import { BadSetting, type GeminiSettings, parseGeminiSettings } from "../src/platform/runtime/settings.ts";
import { CliError } from "./local/cli-error.ts";
import { givenSettings } from "./local/settings.ts";

/** Invented data, so that this check sends nobody's real figures to Google. */
const SAMPLE = `Metric,Unit,2023,2024
Scope 1 emissions,tCO2e,1200,1100
Water withdrawal,m3,52000,50500
Kaatopaikalle viety jäte,tonnia,41,38
`;

type Ask = (request: GeminiRequest) => Effect.Effect<GeminiReply, GeminiFailure>;
type Step = (ask: Ask, analysis: Analysis) => Effect.Effect<string, GeminiFailure>;

const narrative: Step = (ask, analysis) =>
  Effect.gen(function* () {
    const text = yield* groundNarrative(yield* ask(narrativeRequest(analysis)), analysis);
    return `${Object.values(text).flat().filter(Boolean).length} passages passed the check of numbers`;
  });

const suggestions: Step = (ask, analysis) =>
  Effect.gen(function* () {
    const lines = analysis.lines.filter(({ status }) => status === "unread");
    const proposed = yield* readProposals(yield* ask(suggestionsRequest(lines)), lines);
    return `a Finnish line on landfill gave ${proposed[0]?.metric ?? "no proposal"}`;
  });

/**
 * Tests a tool call and a streamed answer. Gemini accepts the second request only if we send its call back unchanged.
 */
const chat: Step = (ask, analysis) =>
  Effect.gen(function* () {
    const grounding = groundingFor(analysis);
    const writer = new AnswerWriter(grounding, () => undefined);
    const contents: Content[] = [asQuestion("Chart Scope 1 emissions, and say how they changed.")];
    const first = chatRequest(analysis, contents, true);
    const functionCallingConfig = { mode: FunctionCallingConfigMode.ANY, allowedFunctionNames: ["generate_chart"] };
    const config = { ...first.config, toolConfig: { functionCallingConfig } };
    const called = yield* ask({ ...first, config, onText: () => undefined });
    const outputs = called.calls.map((call) => callTool(call, { analysis, grounding }));
    const parts = called.calls.flatMap(({ id, name }, index) => {
      const output = outputs[index];
      return typeof output === "object" && output.charts
        ? { functionResponse: { id, name, response: output.response } }
        : [];
    });
    if (parts.length === 0 || parts.length < called.calls.length) {
      return yield* new GeminiFailure({ code: "gemini-malformed", detail: "It made no valid call of generate_chart." });
    }
    contents.push({ role: "model", parts: called.parts }, { role: "user", parts });
    yield* ask({ ...chatRequest(analysis, contents, false), onText: (text) => writer.write(text) });
    writer.endReply();
    const { citations, unverified } = writer.answer;
    return `called generate_chart, then answered; cells cited: ${citations.length}, unverified: ${unverified.length}`;
  });

const STEPS: Record<string, Step> = {
  "structured output (narrative)": narrative,
  "structured output (suggestions)": suggestions,
  "function call and streaming (chat)": chat,
};

function readSettings(): GeminiSettings {
  try {
    return parseGeminiSettings(givenSettings());
  } catch (error) {
    throw error instanceof BadSetting ? new CliError(error.message) : error;
  }
}

export async function run(args: string[]): Promise<number> {
  parseArgs({ args });
  const settings = readSettings();
  if (!isGeminiConfigured(settings))
    throw new CliError("GEMINI_API_KEY is not set. Put it in the environment or in .env.");
  const analysis = analyzeFile(new TextEncoder().encode(SAMPLE));
  let tokens = 0;
  const ask: Ask = (request) =>
    Effect.tap(askGemini(settings, request), ({ usage }) => Effect.sync(() => (tokens += usage.input + usage.output)));

  for (const [name, step] of Object.entries(STEPS)) {
    const result = await Effect.runPromise(Effect.result(step(ask, analysis)));
    if (Result.isFailure(result)) {
      const { code, message, detail } = result.failure;
      console.log(`FAILED  ${name}: ${message} (${code})${detail ? `\n        ${detail}` : ""}`);
      return 1;
    }
    console.log(`ok      ${name}: ${result.success}`);
  }
  console.log(`${settings.GEMINI_MODEL} works with this key. The check used ${tokens.toLocaleString("en-US")} tokens.`);
  return 0;
}
