import type { Content } from "@google/genai";
import { and, desc, eq, type SQL } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import { truncate } from "../../../platform/runtime/truncate.ts";
import type { Task } from "../../../platform/services/task.ts";
import type { KnownValues } from "../grounding/known.ts";
import { chatTurns } from "../tables.ts";
import { HISTORY } from "./limits.ts";
import { asQuestion } from "./request.ts";

export interface Thread {
  readonly userId: string;
  readonly reportId: string;
  readonly threadId: string;
}

export function inThread({ userId, reportId, threadId }: Thread): SQL | undefined {
  return and(eq(chatTurns.reportId, reportId), eq(chatTurns.userId, userId), eq(chatTurns.threadId, threadId));
}

/** Shortens an earlier answer to its final text, without its tool calls. */
function condense(exchange: Content[]): Content[] {
  const text = exchange
    .at(-1)
    ?.parts?.map((part) => part.text ?? "")
    .join("");
  return [{ role: "model", parts: [{ text: truncate(text?.trim() || "(A chart was shown.)", 4000) }] }];
}

/**
 * Loads as many recent questions and answers as fit the size limit. An answer keeps all of its tool calls or none,
 * because Gemini rejects a call that has no response.
 */
export function loadHistory(thread: Thread): Task<{ contents: Content[]; knownValues: KnownValues[] }> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { settings } = yield* Environment;
    const { question, exchange, knownValues, model } = chatTurns;
    const turns = yield* database
      .select({ question, exchange, knownValues, model })
      .from(chatTurns)
      .where(and(inThread(thread), eq(chatTurns.status, "done")))
      .orderBy(desc(chatTurns.createdAt))
      .limit(HISTORY.turns);

    const contents: Content[] = [];
    let budget = HISTORY.characters;
    for (const turn of turns) {
      const whole = turn.exchange ?? [];
      // Tool calls carry "thought signatures" that only the same model accepts, so drop the calls of another model.
      const forms = turn.model === settings.GEMINI_MODEL ? [whole, condense(whole)] : [condense(whole)];
      const kept = forms
        .map((form) => [asQuestion(turn.question), ...form])
        .find((form) => JSON.stringify(form).length <= budget);
      if (!kept) break;
      budget -= JSON.stringify(kept).length;
      contents.unshift(...kept);
    }
    return { contents, knownValues: turns.flatMap((turn) => turn.knownValues ?? []) };
  });
}
