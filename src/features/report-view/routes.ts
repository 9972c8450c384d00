import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { getReport } from "./get.ts";
import { reportSchema } from "./schemas.ts";

export const reportViewRoutes = new Hono<AppEnv>().get(
  "/reports/:id",
  endpoint({ summary: "A report or a private check", access: "user", response: z.object({ report: reportSchema }) }),
  async (c) => c.json({ success: true, report: await run(c, getReport(c.var.caller, c.req.param("id"))) }),
);
