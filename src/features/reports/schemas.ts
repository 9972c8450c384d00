import { z } from "zod";
import { autoAnalysisSchema } from "./analysis-schema.ts";

export const uploadSchema = z.object({
  id: z.uuid(),
  fileName: z.string(),
  fileHash: z.string(),
  fileSize: z.number(),
  uploadedAt: z.iso.datetime(),
  ipfsCid: z.string(),
});

export const uploadResponse = z.object({ upload: uploadSchema, autoAnalysis: autoAnalysisSchema });

export type Upload = z.output<typeof uploadSchema>;

const statsSchema = z.object({
  esgScore: z.number(),
  coveredStandards: z.array(z.string()),
  findings: z.object({ error: z.number(), warning: z.number(), note: z.number() }),
});

/** The fields of a report that are shown in lists. */
export const reportSummarySchema = uploadSchema.extend({ ...statsSchema.shape, supplierName: z.string() });

export type ReportSummary = z.output<typeof reportSummarySchema>;

export const tableQuery = z.object({
  sheet: z.string().max(200).optional(),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(500).default(100),
});

export type TableQuery = z.output<typeof tableQuery>;
