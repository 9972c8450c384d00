import { z } from "zod";

/** The assessment that the `analyze_sustainability_report` tool attaches to an answer. */
export const reportAnalysisSchema = z.object({
  summary: z.string(),
  esgScore: z.number(),
  merits: z.array(z.string()),
  improvements: z.array(z.string()),
  recommendations: z.array(z.string()),
  griCompliance: z.object({
    score: z.number(),
    coveredStandards: z.array(z.string()),
    missingStandards: z.array(z.string()),
  }),
});

export type ReportAnalysis = z.output<typeof reportAnalysisSchema>;
