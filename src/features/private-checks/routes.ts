import { Hono } from "hono";
import { z } from "zod";
import { pageQuery } from "../../platform/database/paging.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { rateLimit } from "../rate-limits/middleware.ts";
import { reportSummarySchema, uploadResponse } from "../reports/schemas.ts";
import { viewUpload } from "../reports/summary.ts";
import { submissionBodies, withSubmission } from "../uploads/receive.ts";
import { checkPrivately } from "./create.ts";
import { deleteCheck } from "./delete.ts";
import { listChecks } from "./list.ts";

export const privateCheckRoutes = new Hono<AppEnv>()
  .post(
    "/upload",
    endpoint({ summary: "Check a file privately", access: "user", bodies: submissionBodies, response: uploadResponse }),
    rateLimit("uploads"),
    async (c) => {
      const { caller } = c.var;
      const report = await run(
        c,
        withSubmission(c, (sent) => checkPrivately(caller, sent)),
      );
      return c.json({ success: true, upload: viewUpload(report), autoAnalysis: report.analysis.autoAnalysis });
    },
  )
  .get(
    "/checks",
    endpoint({
      summary: "The caller's private checks, newest first",
      access: "user",
      response: z.object({ checks: z.array(reportSummarySchema), nextCursor: z.string().nullable() }),
    }),
    queryParams(pageQuery),
    async (c) => c.json({ success: true, ...(await run(c, listChecks(c.var.caller, c.req.valid("query")))) }),
  )
  .delete(
    "/reports/:id",
    endpoint({ summary: "Delete a private check", access: "user", response: z.object({}) }),
    async (c) => {
      await run(c, deleteCheck(c.var.caller, c.req.param("id")));
      return c.json({ success: true });
    },
  );
