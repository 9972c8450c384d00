import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody } from "../../platform/http/validate.ts";
import { exclude, include } from "./exclude.ts";
import { excludeSchema, includeSchema } from "./schemas.ts";

const response = z.object({});

export const countingRoutes = new Hono<AppEnv>()
  .post(
    "/reports/:id/exclude",
    endpoint({ summary: "Take a report, or one figure of it, out of the totals", access: "investor", response }),
    jsonBody(excludeSchema),
    async (c) => {
      await run(c, exclude(c.var.caller, c.req.param("id"), c.req.valid("json")));
      return c.json({ success: true });
    },
  )
  .post(
    "/reports/:id/include",
    endpoint({ summary: "Put an excluded report or figure back into the totals", access: "investor", response }),
    jsonBody(includeSchema),
    async (c) => {
      await run(c, include(c.var.caller, c.req.param("id"), c.req.valid("json")));
      return c.json({ success: true });
    },
  );
