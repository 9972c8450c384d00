import { Hono } from "hono";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { download, formatSchema, SPREADSHEET_TYPES } from "../../platform/http/spreadsheet-download.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { portfolioSheets } from "./export.ts";
import { getPortfolio } from "./get.ts";
import { portfolioQuery, portfolioSchema } from "./schemas.ts";

export const portfolioRoutes = new Hono<AppEnv>()
  .get(
    "/portfolio",
    endpoint({ summary: "The investor's suppliers side by side", access: "investor", response: portfolioSchema }),
    queryParams(portfolioQuery),
    async (c) => {
      const { portfolio } = await run(c, getPortfolio(c.var.caller, c.req.valid("query").period));
      return c.json({ success: true, ...portfolio });
    },
  )
  .get(
    "/portfolio/export",
    endpoint({ summary: "A year's figures, each with its source", access: "investor", produces: SPREADSHEET_TYPES }),
    queryParams(portfolioQuery.extend({ format: formatSchema })),
    async (c) => {
      const { period, format } = c.req.valid("query");
      const { portfolio, rows } = await run(c, getPortfolio(c.var.caller, period));
      const name = portfolio.period ? `aletheia-portfolio-${portfolio.period}` : "aletheia-portfolio";
      return download(c, name, format, portfolioSheets(portfolio, rows));
    },
  );
