import { z } from "zod";
import { POSITION_KINDS } from "../../core/frameworks/holdings/types.ts";
import { FRAMEWORKS } from "../../core/frameworks/reports/report.ts";
import { METRIC_IDS } from "../../core/metrics/catalogue.ts";
import { ORIGINS } from "../../core/reading/model/types.ts";
import { periodQuery, rangeQuery, yearShape } from "../positions/schemas.ts";

const amount = z.number().nullable();
const emissions = amount.describe("In tCO2e. Null if no company has the data");

const coverageSchema = z.object({
  share: z.number().describe("From 0 to 1"),
  basis: z.enum(["amount", "count"]).describe("It is `count` while an amount cannot be converted"),
  covered: z.number(),
  positions: z.number(),
});

const gapSchema = z.object({
  gap: z.string(),
  problem: z.string(),
  nextStep: z.string(),
  fixIn: z.enum(["request", "position", "rates", "company"]),
});

const gapCountSchema = gapSchema.extend({ positions: z.number() });

const sideShape = {
  scope1: emissions,
  scope2: emissions,
  scope1And2: emissions.describe("`scope1` plus `scope2`"),
  perMillion: amount.describe("Scope 1 and 2 per million of the reporting currency, over the positions with both"),
  coverage: z.number().describe("The share of the amounts, from 0 to 1, that has Scope 1 and 2. See `coverageBy`"),
  coverageBy: z.record(z.string(), coverageSchema).describe("The coverage of each result"),
  positions: z.number(),
  amount: amount.describe("In the reporting currency. Null while an amount cannot be converted"),
  scope2By: z.object({ location: emissions, market: emissions, unstated: emissions }),
  gaps: z.array(gapCountSchema),
};

const denominatorSchema = z
  .object({ value: z.number(), currency: z.string(), basis: z.enum(["given", "evic", "book", "assets", "revenue"]) })
  .nullable()
  .describe("The company's value, or for purchases its revenue");

const holdingShape = {
  companyId: z.string(),
  name: z.string(),
  kind: z.enum(POSITION_KINDS),
  amount: z.number(),
  currency: z.string(),
  denominator: denominatorSchema,
  ownership: amount.describe("In per cent. It is set if the attribution uses it in place of the amount"),
  attribution: amount.describe("From 0 to 1"),
  cautions: z.array(z.string()),
};

const lineSchema = z.object({
  ...holdingShape,
  reportingAmount: amount,
  scope1: emissions,
  scope2: emissions,
  scope3: emissions,
  scope2Method: z.enum(["location", "market", "unstated"]).nullable(),
  dataQuality: amount,
  gaps: z.array(z.string()).describe("Each is explained in `gaps` of `financed` or `purchased`"),
});

export type FootprintLine = z.output<typeof lineSchema>;

export const footprintQuery = periodQuery.extend({
  side: z.enum(["financed", "purchased"]).optional().describe("Narrows `companies`, and not the totals"),
  gap: z.string().max(100).optional().describe("Narrows `companies` to the positions with this gap"),
  offset: rangeQuery.shape.offset,
  limit: rangeQuery.shape.limit.unwrap().optional().describe("By default, `companies` holds every position"),
});

export const footprintSchema = z.object({
  ...yearShape,
  currency: z.string().nullable().describe("Null if the team has chosen none and its positions are not all in one"),
  scope2Method: z.enum(["location", "market"]),
  financed: z.object({
    ...sideShape,
    scope3: emissions,
    waci: amount.describe("Scope 1 and 2 per million of revenue, weighted by amount"),
    dataQuality: amount.describe("PCAF's score from 1 to 5, weighted over the holdings that have data"),
    dataQualityScope3: amount,
  }),
  purchased: z.object({
    ...sideShape,
    scope3: emissions.describe("Only the suppliers' upstream Scope 3"),
    total: emissions,
    partial: z.boolean().describe("True unless every supplier gave Scope 1, Scope 2 and all of its upstream Scope 3"),
  }),
  companies: z.array(lineSchema).describe("One entry for each position, the largest emissions first"),
  total: z.number().describe("How many entries `companies` has without `offset` and `limit`"),
});

export type FootprintAnswer = z.output<typeof footprintSchema>;

export const sumQuery = periodQuery.extend({
  result: z.string("Name a result.").max(100).describe("Such as financed.scope1, purchased.total or sfdr.3"),
  companyId: z.string().max(100).optional(),
  ...rangeQuery.shape,
});

const evidenceSchema = z.object({
  metric: z.enum(METRIC_IDS),
  period: z.string(),
  value: z.number(),
  unit: z.string(),
  origin: z.enum(ORIGINS),
  cell: z.string().nullable().describe("The first source. Null for a figure that was typed beside a file"),
  source: z.string().describe("All sources, in words"),
  reportId: z.string(),
  fileName: z.string(),
  fileHash: z.string(),
  sealedAt: z.string(),
});

export type Evidence = z.output<typeof evidenceSchema>;

export const sumSchema = z.object({
  period: z.string(),
  label: z.string(),
  unit: z.string(),
  kind: z.enum(["sum", "mean"]),
  figure: z.object({ label: z.string(), unit: z.string() }),
  formula: z.string(),
  value: amount,
  coverage: coverageSchema,
  terms: z
    .array(
      z.object({
        ...holdingShape,
        factor: amount.describe("The attribution in a sum, and the weight in a mean"),
        figure: amount,
        product: amount.describe("`factor` × `figure`. The products of all terms add up to `value`"),
        gaps: z.array(gapSchema),
        enteredRevenue: z
          .object({ value: z.number(), currency: z.string() })
          .nullable()
          .describe("Set if an intensity uses the revenue that the team entered"),
        evidence: z.array(evidenceSchema),
      }),
    )
    .describe("The largest first, and those with no data last"),
  total: z.number(),
});

export type Sum = z.output<typeof sumSchema>;

export const frameworkSchema = z.enum(FRAMEWORKS, "The framework is pcaf, sfdr, edci or scope3.");

export const reportQuery = periodQuery.extend({
  framework: frameworkSchema,
  gap: z.string().max(100).optional().describe("Narrows `tables` to the rows with this gap"),
  ...rangeQuery.shape,
});

const outcomeSchema = z.object({
  value: amount.describe("Over the holdings that have the data"),
  overAll: amount.describe("For SFDR: over all investments"),
  coverage: coverageSchema.nullable(),
});

export const frameworkReportSchema = z.object({
  ...yearShape,
  title: z.string(),
  currency: z.string().nullable(),
  results: z.array(
    outcomeSchema.extend({
      id: z.string().nullable().describe("The `result` of /api/footprint/sum"),
      indicator: z.number().nullable(),
      label: z.string(),
      unit: z.string(),
      lastYear: outcomeSchema.nullable(),
    }),
  ),
  notices: z.array(z.string()),
  gaps: z.array(gapCountSchema),
  method: z.array(
    z.object({ topic: z.string(), text: z.string(), standing: z.enum(["text", "secondary", "customary", "choice"]) }),
  ),
  tables: z.array(
    z.object({
      title: z.string(),
      columns: z.array(z.object({ header: z.string(), format: z.literal("percent").nullable() })),
      rows: z.array(
        z.object({
          companyId: z.string(),
          name: z.string(),
          caution: z.string().nullable(),
          gaps: z.array(z.string()).describe("Only in the first table"),
          cells: z.array(z.union([z.string(), z.number(), z.null()])),
        }),
      ),
    }),
  ),
  total: z.number().describe("How many rows each table has without `offset` and `limit`"),
});

export type FrameworkReport = z.output<typeof frameworkReportSchema>;
