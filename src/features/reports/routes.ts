import { Hono } from "hono";
import { z } from "zod";
import { METRIC_IDS } from "../../core/metrics/catalogue.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { downloadHeaders } from "../../platform/http/download.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { factSchema, tablePageSchema } from "./analysis-schema.ts";
import { diffReport } from "./diff.ts";
import { openOriginal, originalOf } from "./files.ts";
import { findReport } from "./find.ts";
import { retryReportJob } from "./retry.ts";
import { tableQuery } from "./schemas.ts";
import { readPage } from "./table-page.ts";

const changeSchema = z.object({
  kind: z.enum(["changed", "added", "removed"]),
  metric: z.enum(METRIC_IDS),
  period: z.string(),
  before: factSchema.nullable(),
  after: factSchema.nullable(),
  change: z.number().nullable(),
});

export const reportRoutes = new Hono<AppEnv>()
  .get(
    "/reports/:id/file",
    endpoint({ summary: "The original bytes", access: "user", produces: ["application/octet-stream"] }),
    async (c) => {
      const report = await run(c, findReport(c.var.caller, c.req.param("id")));
      const file = await run(c, openOriginal(report.id));
      return c.body(file.stream, 200, downloadHeaders(report.fileName, "application/octet-stream"));
    },
  )
  .get(
    "/reports/:id/table",
    endpoint({
      summary: "A page of the original's rows",
      access: "user",
      response: z.object({ table: tablePageSchema }),
    }),
    queryParams(tableQuery),
    async (c) => {
      const report = await run(c, findReport(c.var.caller, c.req.param("id")));
      const table = await run(c, readPage(c.var.caller, originalOf(report), c.req.valid("query")));
      return c.json({ success: true, table });
    },
  )
  .get(
    "/reports/:id/diff",
    endpoint({
      summary: "The figures that a correction changed",
      access: "user",
      response: z.object({ supersedesId: z.uuid().nullable(), changes: z.array(changeSchema) }),
    }),
    async (c) => c.json({ success: true, ...(await run(c, diffReport(c.var.caller, c.req.param("id")))) }),
  )
  .post(
    "/reports/:id/retry",
    endpoint({
      summary: "Retry a failed pin or narrative",
      access: "user",
      response: z.object({ retried: z.boolean() }),
    }),
    jsonBody(z.object({ job: z.enum(["pin", "narrative"]) })),
    async (c) => {
      const retried = await run(c, retryReportJob(c.var.caller, c.req.param("id"), c.req.valid("json").job));
      return c.json({ success: true, retried });
    },
  );
