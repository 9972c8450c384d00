import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { linkSchema } from "../links/schemas.ts";
import { rateLimit } from "../rate-limits/middleware.ts";
import { getOverview } from "./get.ts";
import { askForMissing, listMissing } from "./missing.ts";
import {
  askSchema,
  missingQuery,
  missingSchema,
  overviewQuery,
  overviewSchema,
  trendSchema,
  yearQuery,
} from "./schemas.ts";
import { getTrend } from "./trend.ts";

const access = "investor";

export const overviewRoutes = new Hono<AppEnv>()
  .get(
    "/overview",
    endpoint({ summary: "A year's response rate, and what needs attention", access, response: overviewSchema }),
    queryParams(overviewQuery),
    async (c) => c.json({ success: true, ...(await run(c, getOverview(c.var.caller, c.req.valid("query")))) }),
  )
  .get(
    "/overview/trend",
    endpoint({ summary: "The footprint over the years", access, response: trendSchema }),
    queryParams(yearQuery),
    async (c) => c.json({ success: true, ...(await run(c, getTrend(c.var.caller, c.req.valid("query").period))) }),
  )
  .get(
    "/overview/missing",
    endpoint({ summary: "Which companies lack which of a year's figures", access, response: missingSchema }),
    queryParams(missingQuery),
    async (c) => c.json({ success: true, ...(await run(c, listMissing(c.var.caller, c.req.valid("query")))) }),
  )
  .post(
    "/overview/missing/ask",
    endpoint({
      summary: "Send each of those companies a request for what it lacks",
      access,
      response: z.object({ links: z.array(linkSchema) }),
    }),
    rateLimit("links"),
    jsonBody(askSchema),
    async (c) => c.json({ success: true, links: await run(c, askForMissing(c.var.caller, c.req.valid("json"))) }),
  );
