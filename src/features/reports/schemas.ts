import { z } from "zod";
import type { Analysis } from "../../core/assessment/types.ts";
import { confirmationsSchema } from "../../core/reading/confirmations.ts";
import { JOB_STATUSES } from "../../platform/jobs/tables.ts";
import { auditSchema } from "../audit/schemas.ts";
import { ipfsSchema } from "../pinning/view.ts";
import { analysisSchema } from "./analysis-schema.ts";

export const uploadSchema = z.object({
  id: z.uuid(),
  fileName: z.string(),
  fileHash: z.string(),
  fileSize: z.number(),
  uploadedAt: z.iso.datetime(),
  ipfsCid: z.string(),
});

export type Upload = z.output<typeof uploadSchema>;

const digestSchema = z.object({
  esgScore: z.number(),
  coveredStandards: z.array(z.string()),
  findings: z.object({ error: z.number(), warning: z.number(), note: z.number() }),
});

/** A report as a list shows it. */
export const reportSummarySchema = uploadSchema.extend({ ...digestSchema.shape, supplierName: z.string() });

export type ReportSummary = z.output<typeof reportSummarySchema>;

const narrativeText = z.object({
  summary: z.string(),
  merits: z.array(z.string()),
  improvements: z.array(z.string()),
  recommendations: z.array(z.string()),
  insights: z.array(z.string().nullable()),
});

const recordSchema = uploadSchema.extend({
  /** "private" is a check without a link: it is neither sealed nor pinned. */
  visibility: z.enum(["public", "confidential", "private"]),
  /** What the caller is to this report. */
  viewer: z.enum(["investor", "supplier", "owner"]),
  investorName: z.string().nullable(),
  supplierName: z.string(),
  /** The reporting year that the link asked for. */
  requestedPeriod: z.string().nullable(),
  supersedesId: z.uuid().nullable(),
  supersededById: z.uuid().nullable(),
  confirmations: confirmationsSchema,
  ipfs: ipfsSchema,
  /** Null for a private check. */
  audit: auditSchema.nullable(),
  narrative: z.object({
    status: z.enum(JOB_STATUSES),
    error: z.string().nullable(),
    model: z.string().nullable(),
    promptVersion: z.string().nullable(),
    text: narrativeText.nullable(),
  }),
});

export const reportSchema = recordSchema.extend(analysisSchema.shape);

export type ReportView = z.output<typeof recordSchema> & Analysis;

export const tableQuery = z.object({
  sheet: z.string().max(200).optional(),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(500).default(100),
});

export type TableQuery = z.output<typeof tableQuery>;
