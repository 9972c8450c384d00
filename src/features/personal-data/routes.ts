import { Hono } from "hono";
import { deleteCookie } from "hono/cookie";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { downloadHeaders } from "../../platform/http/download.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import { sessionCookieName } from "../accounts/sessions/identify.ts";
import { assertRecentSignIn } from "../accounts/sessions/recent-sign-in.ts";
import { emailForm } from "../accounts/users/forms.ts";
import { deleteAccount } from "./delete-account.ts";
import { deletionPlanSchema, planDeletion } from "./deletion-plan.ts";
import { startExport, streamExport } from "./export.ts";
import { countParts } from "./export-parts.ts";

export const personalDataRoutes = new Hono<AppEnv>()
  .get(
    "/team/export/parts",
    endpoint({
      summary: "How many parts the team's export has",
      access: "manager",
      response: z.object({ reports: z.number(), parts: z.number() }),
    }),
    async (c) => c.json({ success: true, ...(await run(c, countParts(c.var.caller))) }),
  )
  .get(
    "/team/export",
    endpoint({
      summary: "All of the team's data, with files and receipts",
      access: "manager",
      produces: ["application/zip"],
    }),
    queryParams(z.object({ part: z.coerce.number().int().min(1).max(100_000).default(1) })),
    async (c) => {
      const part = await run(c, startExport(c.var.caller, c.req.valid("query").part));
      const name = part.parts > 1 ? `aletheia-export-${part.number}-of-${part.parts}.zip` : "aletheia-export.zip";
      return c.body(streamExport(c.env.event, c.var.caller, part), 200, downloadHeaders(name, "application/zip"));
    },
  )
  .get(
    "/account/deletion",
    endpoint({
      summary: "What deleting the caller's account would remove, and what would stay",
      access: "account",
      response: deletionPlanSchema,
    }),
    async (c) => c.json({ success: true, ...(await run(c, planDeletion(c.var.viewer.id))) }),
  )
  .post(
    "/account/delete",
    endpoint({
      summary: "Delete the caller's account; sealed reports stay",
      access: "account",
      response: z.object({}),
    }),
    jsonBody(emailForm),
    async (c) => {
      const { viewer } = c.var;
      assertRecentSignIn(viewer);
      if (c.req.valid("json").email !== viewer.email.toLowerCase()) {
        throw refuse(400, "wrong-address", "To confirm, type the address of this account.");
      }
      await run(c, deleteAccount(viewer));
      const { APP_URL } = c.env.event.settings;
      deleteCookie(c, sessionCookieName(APP_URL), { path: "/", secure: APP_URL.startsWith("https:") });
      return c.json({ success: true });
    },
  );
