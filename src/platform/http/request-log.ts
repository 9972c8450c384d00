import type { MiddlewareHandler } from "hono";
import { routePath } from "hono/route";
import type { AppEnv } from "./context.ts";

/**
 * Logs the route's pattern, such as /api/links/:token. The real path is not logged, as it may contain a secret token.
 */
export const logRequests: MiddlewareHandler<AppEnv> = async (c, next) => {
  const { event } = c.env;
  const startedAt = Date.now();
  await next();
  c.header("X-Request-Id", event.requestId);
  const fields = { method: c.req.method, route: routePath(c, -1), status: c.res.status, ms: Date.now() - startedAt };
  event.log("info", "request", fields);
};
