import { Hono } from "hono";
import { pageQuery } from "../../platform/database/paging.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { activityListSchema, listActivity } from "./list.ts";

export const activityRoutes = new Hono<AppEnv>().get(
  "/team/activity",
  endpoint({ summary: "Who did what in the team, newest first", access: "account", response: activityListSchema }),
  queryParams(pageQuery),
  async (c) => c.json({ success: true, ...(await run(c, listActivity(c.var.caller.team.id, c.req.valid("query")))) }),
);
