import type { Context } from "hono";
import { Refusal } from "../runtime/errors.ts";
import { describeError } from "../runtime/logger.ts";
import type { AppEnv } from "./context.ts";

/** Tagged errors come from the database, R2 or the Queue, and pass. Anything else is a fault of ours. */
export function answerFailure(error: Error, c: Context<AppEnv>): Response {
  if (error instanceof Refusal) {
    if (error.retryAfterSeconds) c.header("Retry-After", String(Math.ceil(error.retryAfterSeconds)));
    return c.json({ success: false, error: error.message, code: error.code }, error.status);
  }
  const { event } = c.env;
  const isOutage = "_tag" in error;
  event.log("error", "request.failed", { error: describeError(error), stack: isOutage ? undefined : stackOf(error) });
  return isOutage
    ? c.json(
        { success: false, error: "A service that we rely on did not answer. Try again.", code: "unavailable" },
        503,
      )
    : c.json(
        { success: false, error: `Something went wrong on our side (request ${event.id}).`, code: "internal" },
        500,
      );
}

function stackOf(error: Error): string[] | undefined {
  return error.stack?.split("\n").filter((line) => /^\s+at /.test(line));
}
