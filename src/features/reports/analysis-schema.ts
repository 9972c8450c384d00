import { z } from "zod";
import type { ChecklistRow } from "../../core/answers/checklist.ts";
import type { Analysis, AutoAnalysis, ChartConfig } from "../../core/assessment/model/types.ts";
import { METRIC_IDS } from "../../core/metrics/catalogue.ts";
import { type Candidate, type Fact, ORIGINS, type TablePage } from "../../core/reading/model/types.ts";

// Zod schemas for the types of src/core, used in the OpenAPI document. The compiler checks that they match the types.

const metric = z.enum(METRIC_IDS);
const texts = z.array(z.string());
const source = z.object({
  sheet: z.string().nullable(),
  cell: z.string(),
  text: z.string(),
  rule: z.string().optional(),
  page: z.number().optional().describe("In a PDF: the page, from 1"),
  box: z
    .tuple([z.number(), z.number(), z.number(), z.number()])
    .optional()
    .describe("In a PDF: left, top, right and bottom, in fractions of the page"),
});
const calculation = z.object({
  formula: z.string(),
  terms: z.array(
    z.object({
      metric,
      quantity: z.number(),
      unit: z.string(),
      factor: z.number(),
      factorUnit: z.string(),
      result: z.number(),
      publisher: z.string(),
      edition: z.string(),
      row: z.string(),
      boundary: z.string(),
      weakness: z.string().optional(),
    }),
  ),
  caveats: texts,
  factorEdition: z.string().optional(),
});
const sheets = z.array(z.object({ name: z.string().nullable(), rows: z.number(), columns: z.number() }));

export const factSchema: z.ZodType<Fact> = z.object({
  metric,
  period: z.string(),
  value: z.number(),
  unit: z.string().nullable(),
  sources: z.array(source),
  origin: z.enum(ORIGINS),
  label: z.string().optional(),
  note: z.string().optional(),
  calculation: calculation.optional(),
  basis: z.enum(["stated", "sum"]),
  conversion: z.object({ from: z.string(), factor: z.number() }).optional(),
  rounding: z.number(),
  months: z.number().optional(),
  lines: texts,
});

export const candidateSchema: z.ZodType<Candidate> = z.object({
  metric,
  period: z.string().nullable(),
  value: z.number(),
  unit: z.string().nullable(),
  sources: z.array(source),
  reason: z.string(),
  cell: z.string().describe("To accept this candidate, send this as the `cell` of a pick in the confirmations"),
  label: z.string(),
  suggestedUnit: z.string().optional().describe("Where `unit` is null: the likely unit, to send as the pick's `unit`"),
});

const finding = z.object({
  id: z.string(),
  code: z.enum([
    "total-mismatch",
    "part-exceeds-whole",
    "out-of-range",
    "jump",
    "conflict",
    "ambiguous",
    "unit-missing",
    "period-missing",
    "partial-period",
    "not-a-report",
    "restated",
    "incomplete-sum",
    "hidden-cells",
    "unknown-language",
    "implausible",
    "little-read",
    "unit-mismatch",
    "not-calculated",
  ]),
  severity: z.enum(["error", "warning", "note"]),
  message: z.string(),
  cells: texts,
  lines: texts.optional(),
  asks: z.enum(["decimal", "dateOrder", "period"]).optional(),
  figures: texts.optional(),
  explanation: z.string().optional(),
});

const line = z.object({
  id: z.string(),
  label: z.string(),
  context: z.string().nullable(),
  sample: source,
  status: z.enum(["read", "unread", "ignored"]),
  metric: metric.nullable(),
  unit: z.string().nullable(),
  needs: z.array(z.enum(["metric", "unit", "period"])),
});

export const chartConfigSchema: z.ZodType<ChartConfig> = z.object({
  type: z.enum(["bar", "line", "doughnut"]),
  title: z.string(),
  unit: z.string().nullable(),
  stacked: z.boolean().optional(),
  data: z.object({
    labels: texts,
    datasets: z.array(z.object({ label: z.string(), metric: metric.optional(), data: z.array(z.number().nullable()) })),
  }),
});

const disclosure = z.object({
  code: z.string(),
  edition: z.number(),
  title: z.string(),
  successor: z.object({ code: z.string(), edition: z.number() }).nullable(),
  quantitative: z.boolean(),
  covered: z.boolean(),
  cells: texts,
});

const scorePart = z.object({
  name: z.enum(["coverage", "consistency", "direction"]),
  points: z.number(),
  outOf: z.number(),
  reason: z.string(),
});

export const autoAnalysisSchema: z.ZodType<AutoAnalysis> = z.object({
  summary: z.string(),
  esgScore: z.number(),
  score: z.object({ version: z.string(), parts: z.array(scorePart) }),
  charts: z.array(z.object({ chartConfig: chartConfigSchema, insight: z.string() })),
  analysis: z.object({
    merits: texts,
    improvements: texts,
    recommendations: texts,
    griCompliance: z.object({
      score: z.number(),
      coveredStandards: texts,
      missingStandards: texts,
      standards: z.array(
        z.object({ standard: z.string(), title: z.string(), covered: z.boolean(), disclosures: z.array(disclosure) }),
      ),
    }),
  }),
});

export const analysisSchema = z.object({
  readerVersion: z.string(),
  format: z.enum(["csv", "xlsx", "xls", "ods", "html", "xml", "pdf"]),
  sheets,
  facts: z.array(factSchema),
  candidates: z.array(candidateSchema),
  findings: z.array(finding),
  lines: z.array(line),
  lineCounts: z
    .object({ total: z.number(), unread: z.number() })
    .nullable()
    .describe("How many lines have figures, and how many were left unread. Null in a report from release 0.1.0"),
  autoAnalysis: autoAnalysisSchema,
}) satisfies z.ZodType<Analysis>;

export const checklistSchema: z.ZodType<ChecklistRow[]> = z.array(
  z.object({
    metric,
    period: z.string().nullable().describe("The year that was asked for, or else the newest year with an answer"),
    status: z.enum(["answered", "unavailable", "missing"]),
    answeredBy: metric.optional().describe("The metric of the figure that answers it, which may be a close equivalent"),
    reason: z.string().optional().describe("Why the supplier cannot give it"),
  }),
);

export const tablePageSchema: z.ZodType<TablePage> = z.object({
  sheets,
  sheet: z.string().nullable(),
  offset: z.number(),
  rows: z
    .array(texts)
    .describe('A page over 2 million characters has its longest cells cut, with "…": ask for fewer rows'),
});
