import { z } from "zod";
import { chartConfigSchema } from "../../reports/analysis-schema.ts";
import { reportAnalysisSchema } from "../tools/report-analysis.ts";
import { MAX_MESSAGE_LENGTH } from "./limits.ts";

const threadId = z.string().min(1).max(200);

export const chatRequestSchema = z
  .object({
    message: z
      .string()
      .trim()
      .min(1, "Write a question.")
      .max(MAX_MESSAGE_LENGTH, `A question can have at most ${MAX_MESSAGE_LENGTH.toLocaleString("en-US")} characters.`),
    pdfUploadId: z.string().nullish(),
    reportId: z.string().nullish(),
    /** The caller can choose any id. It is private to this user and this report. Without it, a new thread starts. */
    threadId: z.string().max(200).nullish(),
  })
  .refine(({ pdfUploadId, reportId }) => pdfUploadId || reportId, "Name the report with pdfUploadId or reportId.")
  .refine(
    ({ pdfUploadId, reportId }) => !pdfUploadId || !reportId || pdfUploadId === reportId,
    "pdfUploadId and reportId name different reports.",
  );

export type ChatRequest = z.output<typeof chatRequestSchema>;

const answerSchema = z.object({
  /** Markdown. It has only two kinds of link: `#cell=…` marks a cited cell, and `#unverified` an unsupported number. */
  message: z.string(),
  charts: z.array(chartConfigSchema),
  reportAnalysis: reportAnalysisSchema.optional(),
  citations: z.array(z.string()),
  /** The numbers and cells in `message` that the report does not support. */
  unverified: z.array(z.string()),
});

export type AssistantReply = z.output<typeof answerSchema>;

export const chatAnswerSchema = answerSchema.extend({
  threadId,
  turnId: z.uuid(),
  /** The first of `charts`. */
  chartConfig: chartConfigSchema.optional(),
  tokens: z.number(),
});

export type ChatAnswer = z.output<typeof chatAnswerSchema>;

const turnSchema = z.object({
  id: z.uuid(),
  question: z.string(),
  status: z.enum(["pending", "done", "failed"]),
  /** For a failed turn, this is the part of the answer that had arrived. */
  answer: answerSchema.nullable(),
  error: z.object({ code: z.string(), message: z.string() }).nullable(),
  model: z.string(),
  tokens: z.number(),
  askedAt: z.iso.datetime(),
});

export type TurnView = z.output<typeof turnSchema>;

export const threadQuery = z.object({ threadId: threadId.optional() });

export const chatViewSchema = z.object({
  configured: z.boolean(),
  starters: z.array(z.string()),
  quota: z.object({ used: z.number(), limit: z.number() }),
  /** The caller's threads on this report, newest first. */
  threads: z.array(z.object({ id: threadId, title: z.string(), askedAt: z.iso.datetime() })),
  /** The thread that was asked for, or else the newest. */
  threadId: threadId.nullable(),
  turns: z.array(turnSchema),
});

export type ChatView = z.output<typeof chatViewSchema>;

/** The server-sent events that stream one answer, by name. The last event is always `done` or `error`. */
export interface ChatEvents {
  start: { threadId: string; turnId: string };
  tool: { name: string };
  text: { delta: string };
  chart: { chartConfig: AssistantReply["charts"][number] };
  done: { success: true } & ChatAnswer;
  error: { success: false; error: string; code: string; threadId: string; retryAfterSeconds?: number };
}

export type Emit = <Name extends keyof ChatEvents>(name: Name, data: ChatEvents[Name]) => void;
