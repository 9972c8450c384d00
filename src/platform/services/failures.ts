import { Cause } from "effect";
import { isDatabaseOutage } from "../database/errors.ts";
import { Outage, Refusal, refuse } from "../runtime/errors.ts";
import { describeDefect, describeError, type Log } from "../runtime/logger.ts";

const UNAVAILABLE = refuse(503, "unavailable", "A service that we rely on did not answer. Try again.");

/** True if Postgres, R2 or the Queue failed or took too long. Any other unexpected error is a bug of ours. */
export function isOutage(error: unknown): boolean {
  return error instanceof Outage || Cause.isTimeoutError(error) || isDatabaseOutage(error);
}

/** The log's fields for an unexpected error. A bug also gets its stack; an outage needs none. */
export function failureFields(error: unknown): Record<string, unknown> {
  return isOutage(error) ? { error: describeError(error) } : describeDefect(error);
}

/** Decides what the caller is told. A refusal is passed on. An outage (503) or a bug (500) is logged as `name` first. */
export function reportFailure(
  error: unknown,
  name: string,
  { requestId, log }: { requestId: string; log: Log },
  onOutage: Refusal = UNAVAILABLE,
): Refusal {
  if (error instanceof Refusal) return error;
  log("error", name, failureFields(error));
  return isOutage(error)
    ? onOutage
    : refuse(500, "internal", `Something went wrong on our side (request ${requestId}).`);
}
