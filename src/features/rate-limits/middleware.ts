import type { MiddlewareHandler } from "hono";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { type LimitName, spend } from "./limits.ts";

/** Goes after `endpoint`. It counts by account, so an office behind one address shares nothing. */
export function rateLimit(name: LimitName): MiddlewareHandler<AppEnv> {
  return async (c, next) => {
    await run(c, spend(name, c.var.viewer.id));
    await next();
  };
}
