import type { Content, FunctionCall, Part } from "@google/genai";
import { Effect } from "effect";
import { numberReader } from "../../../core/reading/table.ts";
import { GeminiFailure } from "../../../platform/gemini/failures.ts";
import { refuse } from "../../../platform/runtime/errors.ts";
import type { Task } from "../../../platform/services/task.ts";
import { originalOf } from "../../reports/files.ts";
import type { Report } from "../../reports/find.ts";
import { withOpened } from "../../reports/reading.ts";
import { groundingFor } from "../grounding/from-report.ts";
import { addKnownValues, type Grounding, type KnownValues, noKnownValues } from "../grounding/known.ts";
import { askWithRetry } from "../model/ask.ts";
import { type ToolOutput, type ToolResult, toolError } from "../tools/tool.ts";
import { callTool } from "../tools/toolbox.ts";
import { AnswerWriter } from "./answer-writer.ts";
import { loadHistory, type Thread } from "./history.ts";
import { MAX_CALLS_PER_ROUND, MAX_TOOL_ROUNDS, TURN_SECONDS } from "./limits.ts";
import { asQuestion, chatRequest } from "./request.ts";
import type { Emit } from "./schemas.ts";

/**
 * Finishes the tool calls that need the report's file. The file is loaded once for all of them, and is freed before the
 * next request to Gemini.
 */
function resolveToolResults(results: ToolResult[], report: Report): Task<ToolOutput[]> {
  if (results.every((result) => typeof result !== "function")) return Effect.succeed(results);
  return withOpened(originalOf(report), (file) => {
    const table = { file, toNumber: numberReader(file, report.confirmations) };
    // Copy the result. In V8, a substring would keep the whole file's text in memory.
    return results.map((result) => (typeof result === "function" ? structuredClone(result(table)) : result));
  });
}

/**
 * Answers one question, in as many requests to Gemini as its tool calls need. After a failure, the fields still hold
 * the partial answer and the tokens used.
 */
export class Conversation {
  readonly exchange: Content[] = [];
  readonly found: KnownValues = noKnownValues();
  readonly writer: AnswerWriter;
  tokens = 0;
  readonly #report: Report;
  readonly #grounding: Grounding;
  readonly #emit: Emit | undefined;

  constructor(report: Report, emit: Emit | undefined) {
    this.#report = report;
    this.#grounding = groundingFor(report.analysis);
    this.#emit = emit;
    this.writer = new AnswerWriter(this.#grounding, emit ?? (() => undefined));
  }

  answer(thread: Thread, question: string): Task<void, GeminiFailure> {
    return Effect.gen({ self: this }, function* () {
      const history = yield* loadHistory(thread);
      for (const knownValues of history.knownValues) addKnownValues(this.#grounding, knownValues);
      const deadline = Date.now() + TURN_SECONDS * 1000;
      const onText = this.#emit && ((text: string): void => this.writer.write(text));

      for (let round = 0; Date.now() < deadline; round++) {
        const contents = [...history.contents, asQuestion(question), ...this.exchange];
        const request = chatRequest(this.#report.analysis, contents, round < MAX_TOOL_ROUNDS);
        const reply = yield* askWithRetry(thread.userId, { ...request, onText }, ({ input, output }) => {
          this.tokens += input + output;
        });
        if (!onText) this.writer.write(reply.text);
        this.writer.endReply();
        this.exchange.push({ role: "model", parts: reply.parts });
        if (reply.calls.length === 0) {
          const { message, charts } = this.writer.answer;
          // The answer can be empty here if it was only an image, because images are removed.
          if (message.trim() || charts.length > 0) return;
          return yield* new GeminiFailure({ code: "gemini-malformed" });
        }
        if (round === MAX_TOOL_ROUNDS) {
          return yield* refuse(
            502,
            "too-many-steps",
            "Gemini needed too many steps for this. Ask a narrower question.",
          );
        }
        this.exchange.push({ role: "user", parts: yield* this.#respondTo(reply.calls) });
      }
      return yield* new GeminiFailure({ code: "gemini-timeout" });
    });
  }

  #respondTo(calls: FunctionCall[]): Task<Part[]> {
    const context = { analysis: this.#report.analysis, grounding: this.#grounding };
    const results = calls.map((call, index) => {
      if (index >= MAX_CALLS_PER_ROUND) return toolError(`Make at most ${MAX_CALLS_PER_ROUND} calls at once.`);
      this.#emit?.("tool", { name: call.name ?? "" });
      return callTool(call, context);
    });
    return Effect.map(resolveToolResults(results, this.#report), (outputs) =>
      outputs.map(({ response, found = {}, charts = [], reportAnalysis }, index) => {
        addKnownValues(this.#grounding, found);
        addKnownValues(this.found, found);
        for (const chart of charts) this.writer.addChart(chart);
        this.writer.answer.reportAnalysis ??= reportAnalysis;
        return { functionResponse: { id: calls[index]?.id, name: calls[index]?.name, response } };
      }),
    );
  }
}
