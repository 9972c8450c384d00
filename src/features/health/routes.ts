import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { checkHealth } from "./check.ts";

export const healthRoutes = new Hono<AppEnv>().get(
  "/health",
  endpoint({ summary: "200 after one database query, or 503", access: "public", response: z.object({}) }),
  async (c) => {
    await run(c, checkHealth());
    return c.json({ success: true });
  },
);
