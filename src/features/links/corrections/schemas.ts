import { z } from "zod";
import { metricSchema } from "../../counting/schemas.ts";
import { dueAtSchema, linkSchema, newLinkSchema } from "../schemas.ts";

const words = z.string("Say what is to be corrected.").trim().max(2000, "Keep it to 2,000 characters.");

export const noteSchema = z.object({ note: words.min(1, "Say what is to be corrected.") });
export const newCorrectionSchema = noteSchema.extend({
  dueAt: dueAtSchema.nullish(),
  supplierEmail: newLinkSchema.shape.supplierEmail.describe(
    "Where the link goes, if not to the filer. Whoever has this address will see the sealed file and answers",
  ),
});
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
  isSentElsewhere: z.boolean().describe("For the filer: a correction link is open, but for another address"),
});

const readFigure = z.object({
  value: z.number(),
  unit: z.string().nullable(),
  months: z.number().optional(),
  cell: z.string(),
});

export const rereadingSchema = z.object({
  sealedWith: z.string().describe("The version of the reader that read the file when it was sealed"),
  readerVersion: z.string(),
  changes: z
    .array(
      z.object({
        metric: metricSchema,
        period: z.string(),
        sealed: readFigure.nullable(),
        today: readFigure.nullable(),
      }),
    )
    .describe("The figures that today's reader reads differently. The sealed ones never change"),
  refusal: z.string().nullable().describe("Why today's reader cannot read the file at all"),
});

export type NewCorrection = z.output<typeof newCorrectionSchema>;
export type RequestView = z.output<typeof requestSchema>;
export type Rereading = z.output<typeof rereadingSchema>;
export type CorrectionView = z.output<typeof correctionSchema>;
