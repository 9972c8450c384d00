import { and, eq } from "drizzle-orm";
import { Cause, Effect, Exit } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import { refuse } from "../../../platform/runtime/errors.ts";
import { reportFailure } from "../../../platform/services/failures.ts";
import type { Task } from "../../../platform/services/task.ts";
import { findReport, type Report } from "../../reports/find.ts";
import { asRefusal, requireGemini } from "../model/ask.ts";
import { PROMPT_VERSION } from "../model/prompts.ts";
import { chatTurns } from "../tables.ts";
import { Conversation } from "./conversation.ts";
import { inThread, type Thread } from "./history.ts";
import type { ChatAnswer, ChatRequest, Emit } from "./schemas.ts";

export interface OpenTurn {
  readonly id: string;
  readonly thread: Thread;
  readonly report: Report;
  readonly question: string;
}

export const UNFINISHED = refuse(503, "unavailable", "The answer could not be finished. Try again.");

/** Stores the question before Gemini is asked, so that no failure can lose it. */
export function openTurn(caller: Caller, request: ChatRequest): Task<OpenTurn> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { settings } = yield* Environment;
    const report = yield* findReport(caller, request.pdfUploadId || request.reportId || "");
    yield* requireGemini();
    const thread = { userId: caller.actor.id, reportId: report.id, threadId: request.threadId || crypto.randomUUID() };
    const id = crypto.randomUUID();
    const question = request.message;
    const stamp = { model: settings.GEMINI_MODEL, promptVersion: PROMPT_VERSION };
    yield* database.insert(chatTurns).values({ id, ...thread, ...stamp, question, status: "pending" });
    return { id, thread, report, question };
  });
}

export function finishTurn({ id, thread, report, question }: OpenTurn, emit?: Emit): Task<ChatAnswer> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const environment = yield* Environment;
    const conversation = new Conversation(report, emit);
    const exit = yield* Effect.exit(Effect.mapError(conversation.answer(thread, question), asRefusal));
    const {
      tokens,
      exchange,
      found,
      writer: { answer },
    } = conversation;
    const store = (result: Partial<typeof chatTurns.$inferInsert>): Task<unknown> =>
      database
        .update(chatTurns)
        .set({ answer, tokens, ...result })
        .where(eq(chatTurns.id, id));

    if (Exit.isFailure(exit)) {
      const refusal = reportFailure(Cause.squash(exit.cause), "chat.failed", environment, UNFINISHED);
      yield* store({ status: "failed", error: { code: refusal.code, message: refusal.message } });
      return yield* refusal;
    }
    yield* store({ status: "done", exchange, knownValues: found });
    // The question now has an answer, so delete earlier failed attempts at the same question.
    yield* database
      .delete(chatTurns)
      .where(and(inThread(thread), eq(chatTurns.status, "failed"), eq(chatTurns.question, question)));
    return { ...answer, chartConfig: answer.charts[0], threadId: thread.threadId, turnId: id, tokens };
  });
}
