import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { checkpointPinSchema, listCheckpointPins } from "./checkpoints.ts";

export const pinningRoutes = new Hono<AppEnv>().get(
  "/log/pins",
  endpoint({
    summary: "The daily checkpoints pinned to IPFS, newest first, 100 at a time",
    access: "public",
    response: z.object({ pins: z.array(checkpointPinSchema) }),
  }),
  queryParams(z.object({ before: z.iso.date("must be a day, such as 2026-01-31").startsWith("2").optional() })),
  async (c) => c.json({ success: true, pins: await run(c, listCheckpointPins(c.req.valid("query").before)) }),
);
