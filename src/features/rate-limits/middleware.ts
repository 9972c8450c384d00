import type { MiddlewareHandler } from "hono";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { consumeRateLimit, type LimitName } from "./limits.ts";

/** Put it after `endpoint`, which finds the user. It counts for each account, not for each IP address. */
export function rateLimit(name: LimitName): MiddlewareHandler<AppEnv> {
  return async (c, next) => {
    await run(c, consumeRateLimit(name, c.var.viewer.id));
    await next();
  };
}
