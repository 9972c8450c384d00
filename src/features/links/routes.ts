import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { rateLimit } from "../rate-limits/middleware.ts";
import { reportSchema } from "../report-view/schemas.ts";
import { extend, remind, revoke } from "./actions.ts";
import { changeLink, changeLinks } from "./change.ts";
import { createLink } from "./create.ts";
import { markOpened } from "./engagement.ts";
import { handOver } from "./hand-over.ts";
import { listLinks } from "./list.ts";
import { openLink } from "./open.ts";
import { readdress } from "./readdress.ts";
import {
  changesSchema,
  extensionSchema,
  handOverSchema,
  linkListSchema,
  linkQuery,
  linkSchema,
  newAddressSchema,
  newLinkSchema,
  requestSummarySchema,
  selectionSchema,
} from "./schemas.ts";
import { summarizeRequest } from "./summary.ts";

const oneLink = { access: "investor", response: z.object({ link: linkSchema }) } as const;
const manyLinks = { access: "investor", response: changesSchema } as const;

export const linkRoutes = new Hono<AppEnv>()
  .post(
    "/links",
    endpoint({ summary: "Create a one-time upload link, and mail it if it has an address", ...oneLink }),
    rateLimit("links"),
    jsonBody(newLinkSchema),
    async (c) => c.json({ success: true, link: await run(c, createLink(c.var.caller, c.req.valid("json"))) }),
  )
  .get(
    "/links",
    endpoint({
      summary: "The caller's links, newest first, with their progress",
      access: "user",
      response: linkListSchema,
    }),
    queryParams(linkQuery),
    async (c) => c.json({ success: true, ...(await run(c, listLinks(c.var.caller, c.req.valid("query")))) }),
  )
  .get(
    "/links/:token",
    endpoint({
      summary: "A link, and its report once it is used",
      access: "user",
      response: z.object({ link: linkSchema, report: reportSchema.nullable() }),
    }),
    async (c) => c.json({ success: true, ...(await run(c, openLink(c.var.caller, c.req.param("token")))) }),
  )
  .get(
    "/links/:token/summary",
    endpoint({
      summary: "Who asks for what. It never holds an address or a figure",
      access: "public",
      response: z.object({ request: requestSummarySchema }),
    }),
    async (c) => c.json({ success: true, request: await run(c, summarizeRequest(c.req.param("token"))) }),
  )
  .post(
    "/links/:token/opened",
    endpoint({ summary: "Note that a person has looked at the request", access: "public", response: z.object({}) }),
    async (c) => {
      const caller = (await c.var.identify(c))?.caller;
      // An investor who tries out a link is not the supplier.
      if (caller?.team.side !== "investor" && !caller?.isImpersonated) await run(c, markOpened(c.req.param("token")));
      return c.json({ success: true });
    },
  )
  .post(
    "/links/:token/hand-over",
    endpoint({
      summary: "Hand a request to a colleague, who gets it by mail",
      access: "supplier",
      response: oneLink.response.extend({
        isMailed: z.boolean().describe("If false, send the colleague the link yourself"),
      }),
    }),
    jsonBody(handOverSchema),
    async (c) =>
      c.json({ success: true, ...(await run(c, handOver(c.var.caller, c.req.param("token"), c.req.valid("json")))) }),
  )
  .post("/links/:token/revoke", endpoint({ summary: "Withdraw a link for good", ...oneLink }), async (c) =>
    c.json({ success: true, link: await run(c, changeLink(c.var.caller, c.req.param("token"), revoke)) }),
  )
  .post("/links/:token/remind", endpoint({ summary: "Mail the supplier a reminder", ...oneLink }), async (c) =>
    c.json({ success: true, link: await run(c, changeLink(c.var.caller, c.req.param("token"), remind)) }),
  )
  .post(
    "/links/:token/extend",
    endpoint({ summary: "Give a link a new due date", ...oneLink }),
    jsonBody(extensionSchema),
    async (c) => {
      const change = extend(c.req.valid("json"));
      return c.json({ success: true, link: await run(c, changeLink(c.var.caller, c.req.param("token"), change)) });
    },
  )
  .post(
    "/links/:token/address",
    endpoint({ summary: "Correct an open link's address, and mail the request there", ...oneLink }),
    jsonBody(newAddressSchema),
    async (c) => {
      const change = readdress(c.req.valid("json").supplierEmail);
      return c.json({ success: true, link: await run(c, changeLink(c.var.caller, c.req.param("token"), change)) });
    },
  )
  .post(
    "/links/revoke",
    endpoint({ summary: "Withdraw many links", ...manyLinks }),
    jsonBody(selectionSchema),
    async (c) =>
      c.json({ success: true, ...(await run(c, changeLinks(c.var.caller, c.req.valid("json").tokens, revoke))) }),
  )
  .post(
    "/links/remind",
    endpoint({ summary: "Remind many suppliers", ...manyLinks }),
    jsonBody(selectionSchema),
    async (c) =>
      c.json({ success: true, ...(await run(c, changeLinks(c.var.caller, c.req.valid("json").tokens, remind))) }),
  )
  .post(
    "/links/extend",
    endpoint({ summary: "Give many links a new due date", ...manyLinks }),
    jsonBody(selectionSchema.extend(extensionSchema.shape)),
    async (c) => {
      const { tokens, ...extension } = c.req.valid("json");
      return c.json({ success: true, ...(await run(c, changeLinks(c.var.caller, tokens, extend(extension)))) });
    },
  );
