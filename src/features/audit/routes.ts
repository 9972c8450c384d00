import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { auditFailureSchema } from "./schemas.ts";
import { listAuditFailures } from "./view.ts";

export const auditRoutes = new Hono<AppEnv>().get(
  "/admin/audit-failures",
  endpoint({
    summary: "What the audit finds wrong now",
    access: "admin",
    response: z.object({ failures: z.array(auditFailureSchema) }),
  }),
  async (c) => c.json({ success: true, failures: await run(c, listAuditFailures()) }),
);
