import { Hono } from "hono";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { downloadHeaders } from "../../platform/http/download.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { formatSchema, SPREADSHEET_TYPES } from "../../platform/http/spreadsheet-download.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import { frameworkExport } from "../footprint/export.ts";
import { frameworkSchema } from "../footprint/schemas.ts";
import { compareCompanies } from "./compare.ts";
import { exportPortfolio } from "./export.ts";
import { getPortfolio } from "./get.ts";
import { getPageOfPortfolio } from "./page.ts";
import {
  comparisonQuery,
  comparisonSchema,
  pageOfPortfolioQuery,
  pageOfPortfolioSchema,
  portfolioSchema,
  selectionQuery,
} from "./schemas.ts";

const access = "investor";

export const portfolioRoutes = new Hono<AppEnv>()
  .get(
    "/portfolio",
    endpoint({ summary: "All of the investor's companies side by side", access, response: portfolioSchema }),
    queryParams(selectionQuery),
    async (c) => c.json({ success: true, ...(await run(c, getPortfolio(c.var.caller, c.req.valid("query")))) }),
  )
  .get(
    "/portfolio/page",
    endpoint({ summary: "The totals, and one page of companies", access, response: pageOfPortfolioSchema }),
    queryParams(pageOfPortfolioQuery),
    async (c) => c.json({ success: true, ...(await run(c, getPageOfPortfolio(c.var.caller, c.req.valid("query")))) }),
  )
  .get(
    "/portfolio/comparison",
    endpoint({
      summary: "One metric's largest contributors, intensities and groups",
      access,
      response: comparisonSchema,
    }),
    queryParams(comparisonQuery),
    async (c) => c.json({ success: true, ...(await run(c, compareCompanies(c.var.caller, c.req.valid("query")))) }),
  )
  .get(
    "/portfolio/export",
    endpoint({
      summary: "A year's figures with their sources, or a framework's report",
      access,
      produces: SPREADSHEET_TYPES,
    }),
    queryParams(selectionQuery.extend({ format: formatSchema, framework: frameworkSchema.optional() })),
    async (c) => {
      const { format, framework, ...query } = c.req.valid("query");
      if (framework) {
        if (query.sector || query.country || query.tag) {
          throw refuse(400, "invalid-input", "A framework's report covers the whole portfolio, so it takes no filter.");
        }
        return frameworkExport(c, { framework, period: query.period, format });
      }
      const { period, file } = await run(c, exportPortfolio(c.var.caller, query, format));
      const name = ["aletheia-portfolio", period].filter(Boolean).join("-");
      const [csvType = "", xlsxType = ""] = SPREADSHEET_TYPES;
      return c.body(file.stream(), 200, downloadHeaders(`${name}.${format}`, format === "csv" ? csvType : xlsxType));
    },
  );
