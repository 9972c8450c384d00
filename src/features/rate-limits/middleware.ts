import type { MiddlewareHandler } from "hono";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { consumeRateLimit, type LimitName } from "./limits.ts";

/** Goes after `endpoint`. It counts by account, so an office behind one address shares nothing. */
export function rateLimit(name: LimitName): MiddlewareHandler<AppEnv> {
  return async (c, next) => {
    await run(c, consumeRateLimit(name, c.var.viewer.id));
    await next();
  };
}
