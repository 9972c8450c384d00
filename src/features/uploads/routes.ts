import { Hono } from "hono";
import { z } from "zod";
import { receiptSchema } from "../../core/proof/receipt.ts";
import { searchFile } from "../../core/reading/search.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { downloadHeaders } from "../../platform/http/download.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { closedLinkError, findLink } from "../links/find.ts";
import { rateLimit } from "../rate-limits/middleware.ts";
import { tablePageSchema } from "../reports/analysis-schema.ts";
import { catchUnreadable, withOpenedOnce } from "../reports/reading.ts";
import { tableQuery, uploadResponse } from "../reports/schemas.ts";
import { viewUpload } from "../reports/summary.ts";
import { readPage } from "../reports/table-page.ts";
import { getReceipt } from "../transparency-log/receipt.ts";
import { findOpenLink, previewResponse, previewSubmission } from "./preview.ts";
import { findPreviewed } from "./previewed.ts";
import { answerWithProgress, PROGRESS_TYPE } from "./progress.ts";
import { submissionBodies, withSubmission } from "./receive.ts";
import { sealSubmission } from "./seal.ts";

export const uploadRoutes = new Hono<AppEnv>()
  .post(
    "/previews",
    endpoint({
      summary: "Read a file without a link",
      access: "user",
      bodies: submissionBodies,
      response: previewResponse,
      produces: [PROGRESS_TYPE],
    }),
    rateLimit("previews"),
    async (c) => {
      const { caller } = c.var;
      return answerWithProgress(c, (onProgress) =>
        withSubmission(c, (sent) => previewSubmission(caller, null, sent, onProgress)),
      );
    },
  )
  .get(
    "/previews/:previewId/table",
    endpoint({ summary: "A page of a previewed file", access: "user", response: z.object({ table: tablePageSchema }) }),
    queryParams(tableQuery),
    async (c) => {
      const file = await run(c, findPreviewed(c.var.caller, c.req.param("previewId")));
      return c.json({ success: true, table: await run(c, readPage(c.var.caller, file, c.req.valid("query"))) });
    },
  )
  .get(
    "/previews/:previewId/search",
    endpoint({
      summary: "The rows of a previewed file that have all the given words",
      access: "user",
      response: z.object({ rows: z.array(z.object({ cell: z.string(), text: z.string() })), total: z.number() }),
    }),
    queryParams(z.object({ q: z.string().min(1).max(200) })),
    async (c) => {
      const file = await run(c, findPreviewed(c.var.caller, c.req.param("previewId")));
      const found = await run(
        c,
        withOpenedOnce(c.var.caller, file, (opened) =>
          catchUnreadable(() => searchFile(opened, c.req.valid("query").q)),
        ),
      );
      return c.json({ success: true, ...found });
    },
  )
  .get(
    "/previews/:previewId/file",
    endpoint({ summary: "The bytes of a previewed file", access: "user", produces: ["application/octet-stream"] }),
    async (c) => {
      const file = await run(c, findPreviewed(c.var.caller, c.req.param("previewId")));
      const { stream } = await run(c, file.open);
      return c.body(stream, 200, downloadHeaders(file.name, "application/octet-stream"));
    },
  )
  .post(
    "/upload/:token/preview",
    endpoint({
      summary: "Read a file or answers, without using the link",
      access: "supplier",
      bodies: submissionBodies,
      response: previewResponse,
      produces: [PROGRESS_TYPE],
    }),
    rateLimit("previews"),
    async (c) => {
      const { caller } = c.var;
      const link = await run(c, findOpenLink(caller, c.req.param("token")));
      return answerWithProgress(c, (onProgress) =>
        withSubmission(c, (sent) => previewSubmission(caller, link, sent, onProgress)),
      );
    },
  )
  .post(
    "/upload/:token",
    endpoint({
      summary: "Seal a file or answers. A link can be used once",
      access: "supplier",
      bodies: submissionBodies,
      response: uploadResponse.extend({ receipt: receiptSchema }),
    }),
    rateLimit("uploads"),
    async (c) => {
      const { caller } = c.var;
      const found = await run(c, findLink(caller, c.req.param("token")));
      // Refuse a closed link before reading the body, unless this supplier used it and may be retrying that upload.
      const closed = closedLinkError(found.link);
      if (closed && found.link.supplierId !== caller.team.id) throw closed;
      const report = await run(
        c,
        withSubmission(c, (sent) => sealSubmission(caller, found, sent)),
      );
      // Leave out `pinnedCid`, which is set later, so that a repeated upload gets an identical response.
      const { pinnedCid: _later, ...receipt } = await run(c, getReceipt(caller, report.id));
      return c.json({ success: true, upload: viewUpload(report), autoAnalysis: report.analysis.autoAnalysis, receipt });
    },
  );
