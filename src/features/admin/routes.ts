import { Hono } from "hono";
import { z } from "zod";
import { pageQuery } from "../../platform/database/paging.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody, queryParams } from "../../platform/http/validate.ts";
import { role } from "../accounts/users/forms.ts";
import { actionsPage, listActions } from "../admin-actions/list.ts";
import { correctRole } from "./correct-role.ts";
import { failedJobsPage, listFailedJobs } from "./list-failed-jobs.ts";
import { listUsers, usersPage, usersQuery } from "./list-users.ts";
import { overviewSchema, readOverview } from "./overview.ts";
import { retryFailedJobs } from "./retry-failed-jobs.ts";
import { setAdmin } from "./set-admin.ts";

const roleChange = z.object({ role });
const adminChange = z.object({ isAdmin: z.boolean() });

/** Bans and impersonation are not here. Better Auth handles them; see accounts/gate/rules.ts. */
export const adminRoutes = new Hono<AppEnv>()
  .get(
    "/admin/overview",
    endpoint({ summary: "Counts of users, reports and failed jobs", access: "admin", response: overviewSchema }),
    async (c) => c.json({ success: true, ...(await run(c, readOverview())) }),
  )
  .get(
    "/admin/users",
    endpoint({ summary: "Search the users, newest first", access: "admin", response: usersPage }),
    queryParams(usersQuery),
    async (c) => c.json({ success: true, ...(await run(c, listUsers(c.req.valid("query")))) }),
  )
  .post(
    "/admin/users/:id/role",
    endpoint({ summary: "Correct a role that no link or report depends on", access: "admin", response: roleChange }),
    jsonBody(roleChange),
    async (c) => {
      await run(c, correctRole(c.var.viewer, c.req.param("id"), c.req.valid("json").role));
      return c.json({ success: true, ...c.req.valid("json") });
    },
  )
  .post(
    "/admin/users/:id/admin",
    endpoint({ summary: "Give or take admin rights", access: "admin", response: adminChange }),
    jsonBody(adminChange),
    async (c) => {
      await run(c, setAdmin(c.var.viewer, c.req.param("id"), c.req.valid("json").isAdmin));
      return c.json({ success: true, ...c.req.valid("json") });
    },
  )
  .get(
    "/admin/jobs",
    endpoint({ summary: "Failed jobs, newest first", access: "admin", response: failedJobsPage }),
    queryParams(pageQuery),
    async (c) => c.json({ success: true, ...(await run(c, listFailedJobs(c.req.valid("query")))) }),
  )
  .post(
    "/admin/jobs/retry",
    endpoint({ summary: "Retry one failed job, or all", access: "admin", response: z.object({ retried: z.number() }) }),
    jsonBody(z.object({ id: z.uuid().optional() })),
    async (c) =>
      c.json({ success: true, retried: await run(c, retryFailedJobs(c.var.viewer, c.req.valid("json").id)) }),
  )
  .get(
    "/admin/actions",
    endpoint({ summary: "The audit trail of admins' actions, newest first", access: "admin", response: actionsPage }),
    queryParams(pageQuery),
    async (c) => c.json({ success: true, ...(await run(c, listActions(c.req.valid("query")))) }),
  );
