import { z } from "zod";
import type { Analysis } from "../../core/assessment/model/types.ts";
import { METRIC_IDS } from "../../core/metrics/catalogue.ts";
import { confirmationsSchema } from "../../core/reading/model/confirmations.ts";
import { JOB_STATUSES } from "../../platform/jobs/tables.ts";
import { auditSchema } from "../audit/schemas.ts";
import { ipfsSchema } from "../pinning/view.ts";
import { analysisSchema, checklistSchema } from "../reports/analysis-schema.ts";
import { uploadSchema } from "../reports/schemas.ts";

const narrativeText = z.object({
  summary: z.string(),
  merits: z.array(z.string()),
  improvements: z.array(z.string()),
  recommendations: z.array(z.string()),
  insights: z.array(z.string().nullable()),
});

const recordSchema = uploadSchema.extend({
  /** "private" is a private check, which has no link and is neither logged nor pinned. */
  visibility: z.enum(["public", "confidential", "private"]),
  /** The caller's relation to this report. "owner" is the uploader of a private check. */
  viewer: z.enum(["investor", "supplier", "owner"]),
  investorName: z.string().nullable(),
  supplierName: z.string(),
  /** The reporting year that the link asked for. */
  requestedPeriod: z.string().nullable(),
  /** The metrics that the link named. Null if it named none, and the checklist then has the essentials. */
  requestedMetrics: z.array(z.enum(METRIC_IDS)).nullable(),
  checklist: checklistSchema,
  /** The investor's own record of the supplier. Null for anyone else. */
  company: z.object({ id: z.uuid(), name: z.string() }).nullable(),
  /** The verified address of the person who submitted it. Null if a program did, with a key. */
  filedBy: z.string().nullable(),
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
