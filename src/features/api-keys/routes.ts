import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody } from "../../platform/http/validate.ts";
import { createKey } from "./create.ts";
import { keyForm } from "./forms.ts";
import { keySchema, listKeys } from "./list.ts";
import { revokeKey } from "./revoke.ts";

export const apiKeyRoutes = new Hono<AppEnv>()
  .get(
    "/keys",
    endpoint({ summary: "The team's API keys", access: "manager", response: z.object({ keys: z.array(keySchema) }) }),
    async (c) => c.json({ success: true, keys: await run(c, listKeys(c.var.caller.team.id)) }),
  )
  .post(
    "/keys",
    endpoint({
      summary: "Make an API key, which is shown only once",
      access: "manager",
      response: z.object({ id: z.uuid(), key: z.string() }),
    }),
    jsonBody(keyForm),
    async (c) => c.json({ success: true, ...(await run(c, createKey(c.var.caller, c.req.valid("json")))) }),
  )
  .post(
    "/keys/:id/revoke",
    endpoint({ summary: "Revoke an API key", access: "manager", response: z.object({}) }),
    async (c) => {
      await run(c, revokeKey(c.var.caller, c.req.param("id")));
      return c.json({ success: true });
    },
  );
