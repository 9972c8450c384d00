import { z } from "zod";
import { confirmationsSchema } from "../../core/reading/model/confirmations.ts";
import { previewResponse } from "../uploads/preview.ts";
import { submissionBodies } from "../uploads/receive.ts";

const version = z.number().int().min(0).default(0).describe("The version of the draft that you saw last, or 0");

const draftSchema = z.object({
  version: z.number(),
  previewId: z.string(),
  file: z.object({ name: z.string(), size: z.number() }).nullable(),
  confirmations: confirmationsSchema,
  savedAt: z.iso.datetime(),
  savedBy: z.string(),
});

export const draftResponse = z.object({
  draft: draftSchema.nullable(),
  startsFrom: z.uuid().nullable().describe("For a correction: the report whose file and answers can start the draft"),
});

export const savedResponse = previewResponse.extend({ draft: draftSchema });

export const draftBodies = {
  json: submissionBodies.json.extend({ version }),
  multipart: submissionBodies.multipart.extend({ version }),
};

export const startSchema = z.object({ reportId: z.uuid(), version });

export const earlierReportSchema = z.object({
  id: z.uuid(),
  fileName: z.string(),
  hasFile: z.boolean(),
  investorName: z.string().nullable(),
  supplierName: z.string(),
  period: z.string().nullable(),
  uploadedAt: z.iso.datetime(),
  answered: z.number().describe("How many of this request's metrics it has a figure for"),
});

export type DraftView = z.output<typeof draftSchema>;
export type SavedDraft = z.output<typeof savedResponse>;
export type EarlierReport = z.output<typeof earlierReportSchema>;
