import { and, desc, eq, max, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import { isGeminiConfigured } from "../../../platform/gemini/client.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import { refuse } from "../../../platform/runtime/errors.ts";
import type { Task } from "../../../platform/services/task.ts";
import { findReport } from "../../reports/find.ts";
import { quotaOf } from "../model/quota.ts";
import { chatTurns } from "../tables.ts";
import { inThread, type Thread } from "./history.ts";
import { TURN_SECONDS } from "./limits.ts";
import type { ChatView, TurnView } from "./schemas.ts";
import { startersFor } from "./starters.ts";

const THREADS_SHOWN = 30;
const TURNS_SHOWN = 200;
const INTERRUPTED = { code: "interrupted", message: "The answer was interrupted. Try again." };

function turnsOf(thread: Thread): Task<TurnView[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { settings } = yield* Environment;
    const { id, question, status, answer, error, model, tokens, createdAt } = chatTurns;
    const rows = yield* database
      .select({ id, question, status, answer, error, model, tokens, createdAt })
      .from(chatTurns)
      .where(inThread(thread))
      .orderBy(desc(createdAt))
      .limit(TURNS_SHOWN);
    // If a turn is still pending after the longest possible run time, its Worker has died. Show it as failed.
    const cutOff = Date.now() - (TURN_SECONDS + settings.GEMINI_TIMEOUT_SECONDS + 10) * 1000;
    return rows.toReversed().map(({ createdAt: askedAt, ...turn }) => ({
      ...turn,
      ...(turn.status === "pending" && askedAt.getTime() < cutOff && { status: "failed" as const, error: INTERRUPTED }),
      askedAt: askedAt.toISOString(),
    }));
  });
}

/** Loads everything that the chat panel shows. Old threads can be read even if Gemini is no longer configured. */
export function viewChat(caller: Caller, reportId: string, askedFor: string | undefined): Task<ChatView> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { settings } = yield* Environment;
    const report = yield* findReport(caller, reportId);
    const askedAt = max(chatTurns.createdAt);
    const title = sql<string>`(array_agg(left(${chatTurns.question}, 100) order by ${chatTurns.createdAt}))[1]`;
    const threads = yield* database
      .select({ id: chatTurns.threadId, title, askedAt })
      .from(chatTurns)
      .where(and(eq(chatTurns.reportId, report.id), eq(chatTurns.userId, caller.actor.id)))
      .groupBy(chatTurns.threadId)
      .orderBy(desc(askedAt))
      .limit(THREADS_SHOWN);
    const threadId = askedFor ?? threads[0]?.id ?? null;
    return {
      configured: isGeminiConfigured(settings),
      starters: startersFor(report.analysis),
      quota: yield* quotaOf(caller.actor.id),
      threads: threads.map((thread) => ({ ...thread, askedAt: new Date(thread.askedAt ?? 0).toISOString() })),
      threadId,
      turns: threadId ? yield* turnsOf({ userId: caller.actor.id, reportId: report.id, threadId }) : [],
    };
  });
}

export function deleteThread(caller: Caller, reportId: string, threadId: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const report = yield* findReport(caller, reportId);
    const thread = { userId: caller.actor.id, reportId: report.id, threadId };
    const deleted = yield* database.delete(chatTurns).where(inThread(thread)).returning({ id: chatTurns.id });
    if (deleted.length === 0) return yield* refuse(404, "thread-not-found", "You have no such conversation.");
  });
}
