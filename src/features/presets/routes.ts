import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody } from "../../platform/http/validate.ts";
import { deletePreset, listPresets, savePreset } from "./presets.ts";
import { newPresetSchema, presetSchema } from "./schemas.ts";

export const presetRoutes = new Hono<AppEnv>()
  .get(
    "/presets",
    endpoint({
      summary: "The built-in lists of metrics, and the team's own",
      access: "investor",
      response: z.object({ presets: z.array(presetSchema) }),
    }),
    async (c) => c.json({ success: true, presets: await run(c, listPresets(c.var.caller)) }),
  )
  .post(
    "/presets",
    endpoint({
      summary: "Save a list of metrics for the team, in place of one with the same name",
      access: "investor",
      response: z.object({ preset: presetSchema }),
    }),
    jsonBody(newPresetSchema),
    async (c) => c.json({ success: true, preset: await run(c, savePreset(c.var.caller, c.req.valid("json"))) }),
  )
  .delete(
    "/presets/:id",
    endpoint({ summary: "Delete one of the team's presets", access: "investor", response: z.object({}) }),
    async (c) => {
      await run(c, deletePreset(c.var.caller, c.req.param("id")));
      return c.json({ success: true });
    },
  );
