import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody } from "../../platform/http/validate.ts";
import { rateLimit } from "../rate-limits/middleware.ts";
import { findOpenLink } from "../uploads/preview.ts";
import { answerWithProgress, PROGRESS_TYPE } from "../uploads/progress.ts";
import { withSubmission } from "../uploads/receive.ts";
import { findDraft, viewDraft } from "./find.ts";
import { saveDraft } from "./save.ts";
import { draftBodies, draftResponse, earlierReportSchema, savedResponse, startSchema } from "./schemas.ts";
import { correctedReportId, listEarlierReports, startDraft } from "./start.ts";

export const draftRoutes = new Hono<AppEnv>()
  .get(
    "/upload/:token/draft",
    endpoint({ summary: "The team's draft for a link", access: "supplier", response: draftResponse }),
    async (c) => {
      const { caller } = c.var;
      const link = await run(c, findOpenLink(caller, c.req.param("token")));
      const draft = await run(c, findDraft(caller, link.id));
      const startsFrom = await run(c, correctedReportId(caller, link));
      return c.json({ success: true, draft: draft && viewDraft(draft), startsFrom });
    },
  )
  .post(
    "/upload/:token/draft",
    endpoint({
      summary: "Read a file and answers, and keep them as the team's draft",
      access: "supplier",
      bodies: draftBodies,
      response: savedResponse,
      produces: [PROGRESS_TYPE],
    }),
    rateLimit("previews"),
    async (c) => {
      const { caller } = c.var;
      const link = await run(c, findOpenLink(caller, c.req.param("token")));
      return answerWithProgress(c, (onProgress) =>
        withSubmission(c, (sent, version) => saveDraft(caller, link, sent, { version, onProgress })),
      );
    },
  )
  .get(
    "/upload/:token/earlier-reports",
    endpoint({
      summary: "The team's reports that a draft can start from",
      access: "supplier",
      response: z.object({ reports: z.array(earlierReportSchema) }),
    }),
    async (c) => {
      const link = await run(c, findOpenLink(c.var.caller, c.req.param("token")));
      return c.json({ success: true, reports: await run(c, listEarlierReports(c.var.caller, link)) });
    },
  )
  .post(
    "/upload/:token/draft/start",
    endpoint({
      summary: "Start the draft from a sealed report's file and answers",
      access: "supplier",
      response: savedResponse,
      produces: [PROGRESS_TYPE],
    }),
    rateLimit("previews"),
    jsonBody(startSchema),
    async (c) => {
      const link = await run(c, findOpenLink(c.var.caller, c.req.param("token")));
      return answerWithProgress(c, (onProgress) => startDraft(c.var.caller, link, c.req.valid("json"), onProgress));
    },
  );
