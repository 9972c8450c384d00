import type { Content } from "@google/genai";
import {
  bigint,
  date,
  index,
  integer,
  json,
  type PgBigInt53Builder,
  primaryKey,
  type SetHasDefault,
  type SetNotNull,
  snakeCase,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import { createdAt, instant } from "../../platform/database/columns.ts";
import { reports } from "../reports/tables.ts";
import type { AssistantReply } from "./chat/schemas.ts";
import type { KnownValues } from "./grounding/known.ts";

export interface NarrativeText {
  summary: string;
  merits: string[];
  improvements: string[];
  recommendations: string[];
  /** One sentence for each chart of the report, in order. Null if the sentence failed our check of numbers. */
  insights: (string | null)[];
}

export const narratives = snakeCase.table("narratives", {
  reportId: uuid()
    .primaryKey()
    .references(() => reports.id, { onDelete: "cascade" }),
  text: json().$type<NarrativeText>().notNull(),
  model: text().notNull(),
  promptVersion: text().notNull(),
  createdAt: createdAt(),
});

/**
 * One question and its answer. A thread is identified by user, report and thread id together, so choosing someone
 * else's thread id does not give access to their thread.
 */
export const chatTurns = snakeCase.table(
  "chat_turns",
  {
    id: uuid().primaryKey().defaultRandom(),
    reportId: uuid()
      .notNull()
      .references(() => reports.id, { onDelete: "cascade" }),
    /** A person or an API key. */
    userId: text().notNull(),
    threadId: text().notNull(),
    question: text().notNull(),
    status: text({ enum: ["pending", "done", "failed"] }).notNull(),
    answer: json().$type<AssistantReply>(),
    error: json().$type<{ code: string; message: string }>(),
    /**
     * The raw messages exchanged with Gemini after the question, including tool calls. Set only when the turn is done.
     */
    exchange: json().$type<Content[]>(),
    /** The values that this turn's tools returned. Later answers in the thread may quote them. */
    knownValues: json("evidence").$type<KnownValues>(),
    model: text().notNull(),
    promptVersion: text().notNull(),
    tokens: integer().notNull().default(0),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.reportId, table.userId, table.threadId, table.createdAt), index().on(table.userId)],
);

const tokenCount = (): SetHasDefault<SetNotNull<PgBigInt53Builder>> => bigint({ mode: "number" }).notNull().default(0);

/** Token use for each user and UTC day. It is a separate table, so that deleting a thread does not reset the quota. */
export const geminiUsage = snakeCase.table(
  "gemini_usage",
  {
    /** A person or an API key. */
    userId: text().notNull(),
    day: date({ mode: "string" }).notNull(),
    requests: integer().notNull().default(0),
    inputTokens: tokenCount(),
    outputTokens: tokenCount(),
    /** Tokens that are reserved for requests that are still running. */
    heldTokens: tokenCount(),
    heldAt: instant().notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.day] })],
);
