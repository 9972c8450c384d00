import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../../platform/http/context.ts";
import { endpoint } from "../../../platform/http/endpoint.ts";
import { jsonBody } from "../../../platform/http/validate.ts";
import { rateLimit } from "../../rate-limits/middleware.ts";
import { linkSchema } from "../schemas.ts";
import { createCorrection } from "./create.ts";
import { declineRequest, requestCorrection, withdrawRequest } from "./request.ts";
import { rereadReport } from "./reread.ts";
import {
  correctionSchema,
  newCorrectionSchema,
  noteSchema,
  replySchema,
  requestSchema,
  rereadingSchema,
} from "./schemas.ts";
import { getCorrection } from "./state.ts";

const oneRequest = z.object({ request: requestSchema });

export const correctionRoutes = new Hono<AppEnv>()
  .get(
    "/reports/:id/correction",
    endpoint({
      summary: "A report's open correction link, or the request for one",
      access: "user",
      response: correctionSchema,
    }),
    async (c) => c.json({ success: true, ...(await run(c, getCorrection(c.var.caller, c.req.param("id")))) }),
  )
  .get(
    "/reports/:id/rereading",
    endpoint({
      summary: "Where today's reader reads a sealed file differently",
      access: "user",
      response: rereadingSchema,
    }),
    async (c) => c.json({ success: true, ...(await run(c, rereadReport(c.var.caller, c.req.param("id")))) }),
  )
  .post(
    "/reports/:id/correction",
    endpoint({
      summary: "Ask the supplier for a correction, with a new link",
      access: "investor",
      response: z.object({ link: linkSchema }),
    }),
    rateLimit("links"),
    jsonBody(newCorrectionSchema),
    async (c) => {
      const link = await run(c, createCorrection(c.var.caller, c.req.param("id"), c.req.valid("json")));
      return c.json({ success: true, link });
    },
  )
  .post(
    "/reports/:id/correction-request",
    endpoint({ summary: "Ask the investor for a correction link", access: "supplier", response: oneRequest }),
    rateLimit("links"),
    jsonBody(noteSchema),
    async (c) => {
      const request = await run(c, requestCorrection(c.var.caller, c.req.param("id"), c.req.valid("json").note));
      return c.json({ success: true, request });
    },
  )
  .delete(
    "/reports/:id/correction-request",
    endpoint({ summary: "Withdraw the request for a correction link", access: "supplier", response: z.object({}) }),
    async (c) => {
      await run(c, withdrawRequest(c.var.caller, c.req.param("id")));
      return c.json({ success: true });
    },
  )
  .post(
    "/reports/:id/correction-request/decline",
    endpoint({
      summary: "Decline a supplier's request for a correction link",
      access: "investor",
      response: oneRequest,
    }),
    jsonBody(replySchema),
    async (c) => {
      const request = await run(c, declineRequest(c.var.caller, c.req.param("id"), c.req.valid("json").reply));
      return c.json({ success: true, request });
    },
  );
