import { z } from "zod";
import { METRIC_IDS } from "../../core/metrics/catalogue.ts";
import { year } from "../links/schemas.ts";

const metric = z.enum(METRIC_IDS);

export const portfolioQuery = z.object({
  period: year.optional(),
});

const figureSchema = z.object({
  value: z.number(),
  unit: z.string().nullable(),
  months: z.number().optional().describe("Present when the figure covers less than the year"),
  severity: z.enum(["error", "warning", "note"]).optional().describe("Of the gravest finding on its cells"),
  cell: z.string().describe("Its first cell or range; the export lists all"),
});

const reporterSchema = z.object({
  supplierName: z.string(),
  requestedAs: z.string().nullable().describe("The supplier's name on the investor's link"),
  reportId: z.uuid(),
  uploadedAt: z.iso.datetime(),
});

const supplierSchema = reporterSchema.extend({
  fileHash: z.string(),
  esgScore: z.number(),
  findings: z.object({ error: z.number(), warning: z.number(), note: z.number() }),
  coveredStandards: z.array(z.string()),
  olderReports: z.number().describe("This supplier's other current reports on the year, which do not count"),
  figures: z.partialRecord(metric, figureSchema),
});

const yearTotalSchema = z.object({
  period: z.string(),
  value: z.number().nullable(),
  suppliers: z.number().describe("How many suppliers' figures are in the value"),
  inError: z.number().describe("How many of those figures fail a check"),
  leftOut: z.object({ noUnit: z.number(), partYear: z.number() }),
  likeForLike: z
    .object({ suppliers: z.number(), before: z.number(), after: z.number() })
    .nullable()
    .describe("The year before and this one, over the suppliers that count in both"),
});

const totalSchema = yearTotalSchema.omit({ period: true }).extend({
  metric,
  unit: z.string().describe('Money has one total for each ISO code, and "currency" counts the figures that name none'),
  method: z.enum(["sum", "median"]),
  caution: z.string().nullable().describe("What the suppliers' figures may not have in common"),
  largest: z.array(z.object({ reportId: z.uuid(), supplierName: z.string(), value: z.number() })),
  trend: z.array(yearTotalSchema),
});

export const portfolioSchema = z.object({
  period: z.string().nullable(),
  periods: z.array(z.object({ period: z.string(), suppliers: z.number() })),
  suppliers: z.array(supplierSchema),
  absent: z.array(reporterSchema).describe("Suppliers that have reported, but no figure for this year"),
  totals: z.array(totalSchema),
});

export type Portfolio = z.infer<typeof portfolioSchema>;
export type PortfolioFigure = z.infer<typeof figureSchema>;
export type PortfolioSupplier = z.infer<typeof supplierSchema>;
export type PortfolioTotal = z.infer<typeof totalSchema>;
export type YearTotal = z.infer<typeof yearTotalSchema>;
