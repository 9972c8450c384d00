import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { rateLimit } from "../rate-limits/middleware.ts";
import { chatAnswerSchema, chatRequestSchema, chatViewSchema, threadQuery } from "./chat/schemas.ts";
import { streamTurn } from "./chat/stream.ts";
import { deleteThread, viewChat } from "./chat/threads.ts";
import { finishTurn, openTurn } from "./chat/turn.ts";
import { pointAtCells, pointersRequestSchema, pointersSchema } from "./suggestions/point.ts";
import { suggest, suggestionsRequestSchema, suggestionsSchema } from "./suggestions/suggest.ts";

export const assistantRoutes = new Hono<AppEnv>()
  .post(
    "/chat",
    endpoint({
      summary: "Ask Gemini about a report",
      access: "user",
      response: chatAnswerSchema,
      produces: ["text/event-stream"],
    }),
    rateLimit("questions"),
    jsonBody(chatRequestSchema),
    async (c) => {
      const turn = await run(c, openTurn(c.var.caller, c.req.valid("json")));
      if (c.req.header("Accept")?.includes("text/event-stream")) {
        return c.body(streamTurn(c.env.event, turn), 200, { "Content-Type": "text/event-stream" });
      }
      return c.json({ success: true, ...(await run(c, finishTurn(turn))) });
    },
  )
  .get(
    "/reports/:id/chat",
    endpoint({
      summary: "The caller's threads on a report, and the turns of one",
      access: "user",
      response: chatViewSchema,
    }),
    queryParams(threadQuery),
    async (c) => {
      const view = viewChat(c.var.caller, c.req.param("id"), c.req.valid("query").threadId);
      return c.json({ success: true, ...(await run(c, view)) });
    },
  )
  .delete(
    "/reports/:id/chat",
    endpoint({ summary: "Delete one of the caller's threads", access: "user", response: z.object({}) }),
    queryParams(threadQuery.required()),
    async (c) => {
      await run(c, deleteThread(c.var.caller, c.req.param("id"), c.req.valid("query").threadId));
      return c.json({ success: true });
    },
  )
  .post(
    "/previews/:previewId/suggestions",
    endpoint({
      summary: "Gemini's proposals for a preview's unread lines",
      access: "user",
      response: suggestionsSchema,
    }),
    rateLimit("questions"),
    jsonBody(suggestionsRequestSchema),
    async (c) => {
      const proposed = suggest(c.var.caller, c.req.param("previewId"), c.req.valid("json"));
      return c.json({ success: true, ...(await run(c, proposed)) });
    },
  )
  .post(
    "/previews/:previewId/pointers",
    endpoint({
      summary: "The cells that Gemini points at for the metrics that a preview still lacks",
      access: "user",
      response: pointersSchema,
    }),
    rateLimit("questions"),
    jsonBody(pointersRequestSchema),
    async (c) => {
      const pointed = pointAtCells(c.var.caller, c.req.param("previewId"), c.req.valid("json"));
      return c.json({ success: true, ...(await run(c, pointed)) });
    },
  );
