import type { MiddlewareHandler } from "hono";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { consumeRateLimit, type LimitName } from "./limits.ts";

/** Put it after `endpoint`, which finds the caller. It counts for each person or key, not for each IP address. */
export function rateLimit(name: LimitName): MiddlewareHandler<AppEnv> {
  return async (c, next) => {
    await run(c, consumeRateLimit(name, c.var.caller.actor.id));
    await next();
  };
}
