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
import { users } from "../accounts/tables.ts";
import { reports } from "../reports/tables.ts";
import type { Answer } from "./chat/schemas.ts";
import type { KnownValues } from "./grounding/known.ts";

export interface NarrativeText {
  summary: string;
  merits: string[];
  improvements: string[];
  recommendations: string[];
  /** One for each of the report's charts, in order; null where none held up. */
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

/** A thread is the turns that share a user, a report and a name, so no name can reach anyone else's. */
export const chatTurns = snakeCase.table(
  "chat_turns",
  {
    id: uuid().primaryKey().defaultRandom(),
    reportId: uuid()
      .notNull()
      .references(() => reports.id, { onDelete: "cascade" }),
    userId: text()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    threadId: text().notNull(),
    question: text().notNull(),
    status: text({ enum: ["pending", "done", "failed"] }).notNull(),
    answer: json().$type<Answer>(),
    error: json().$type<{ code: string; message: string }>(),
    /** What followed the question on the wire, signatures and all. Only a finished turn has it. */
    exchange: json().$type<Content[]>(),
    /** What this turn's tools found, which later turns may quote. */
    knownValues: json("evidence").$type<KnownValues>(),
    model: text().notNull(),
    promptVersion: text().notNull(),
    tokens: integer().notNull().default(0),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.reportId, table.userId, table.threadId, table.createdAt), index().on(table.userId)],
);

const tokenCount = (): SetHasDefault<SetNotNull<PgBigInt53Builder>> => bigint({ mode: "number" }).notNull().default(0);

/** One row for each person and UTC day. It outlives the threads and checks on which the tokens were spent. */
export const geminiUsage = snakeCase.table(
  "gemini_usage",
  {
    userId: text()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    day: date({ mode: "string" }).notNull(),
    requests: integer().notNull().default(0),
    inputTokens: tokenCount(),
    outputTokens: tokenCount(),
    /** Set aside for the requests under way. */
    heldTokens: tokenCount(),
    heldAt: instant().notNull().defaultNow(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.day] })],
);
