import { z } from "zod";
import { dueAtSchema, linkSchema } from "../schemas.ts";

const words = z.string("Say what is to be corrected.").trim().max(2000, "Keep it to 2,000 characters.");

export const noteSchema = z.object({ note: words.min(1, "Say what is to be corrected.") });
export const newCorrectionSchema = noteSchema.extend({ dueAt: dueAtSchema.nullish() });
export const replySchema = z.object({ reply: words.optional() });

export const requestSchema = z.object({
  note: z.string(),
  createdAt: z.iso.datetime(),
  declinedAt: z.iso.datetime().nullable(),
  reply: z.string().nullable(),
});

export const correctionSchema = z.object({
  link: linkSchema.nullable().describe("The correction link that waits for an upload, even if it is overdue"),
  request: requestSchema.nullable().describe("The supplier's request for such a link"),
});

export type NewCorrection = z.output<typeof newCorrectionSchema>;
export type RequestView = z.output<typeof requestSchema>;
export type CorrectionView = z.output<typeof correctionSchema>;
