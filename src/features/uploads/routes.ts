import { Hono } from "hono";
import { z } from "zod";
import { receiptSchema } from "../../core/proof/receipt.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { closedLinkError, findLink } from "../links/find.ts";
import { rateLimit } from "../rate-limits/middleware.ts";
import { analysisSchema, tablePageSchema } from "../reports/analysis-schema.ts";
import { readPage } from "../reports/reading.ts";
import { tableQuery, uploadResponse } from "../reports/schemas.ts";
import { viewUpload } from "../reports/summary.ts";
import { getReceipt } from "../transparency-log/receipt.ts";
import { previewSubmission } from "./preview.ts";
import { submissionBodies, withSubmission } from "./receive.ts";
import { sealSubmission } from "./seal.ts";
import { withStagedFile } from "./staging.ts";

const previewResponse = analysisSchema.extend({ file: z.string(), fileSize: z.number(), previewId: z.string() });

export const uploadRoutes = new Hono<AppEnv>()
  .post(
    "/previews",
    endpoint({
      summary: "Read a file without a link",
      access: "user",
      bodies: submissionBodies,
      response: previewResponse,
    }),
    rateLimit("previews"),
    async (c) => {
      const { caller } = c.var;
      const preview = await run(
        c,
        withSubmission(c, (sent) => previewSubmission(caller, null, sent)),
      );
      return c.json({ success: true, ...preview });
    },
  )
  .get(
    "/previews/:previewId/table",
    endpoint({ summary: "A page of a previewed file", access: "user", response: z.object({ table: tablePageSchema }) }),
    queryParams(tableQuery),
    async (c) => {
      const query = c.req.valid("query");
      const page = withStagedFile(c.var.caller, c.req.param("previewId"), (file) => readPage(file.bytes, query));
      return c.json({ success: true, table: await run(c, page) });
    },
  )
  .post(
    "/upload/:token/preview",
    endpoint({
      summary: "Read a file; spends nothing",
      access: "supplier",
      bodies: submissionBodies,
      response: previewResponse,
    }),
    rateLimit("previews"),
    async (c) => {
      const { caller } = c.var;
      const { link } = await run(c, findLink(caller, c.req.param("token")));
      const closed = closedLinkError(link);
      if (closed) throw closed;
      const preview = await run(
        c,
        withSubmission(c, (sent) => previewSubmission(caller, link, sent)),
      );
      return c.json({ success: true, ...preview });
    },
  )
  .post(
    "/upload/:token",
    endpoint({
      summary: "Seal a file, and spend the link",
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
