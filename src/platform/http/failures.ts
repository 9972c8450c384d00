import type { Context } from "hono";
import { reportFailure } from "../services/failures.ts";
import type { AppEnv } from "./context.ts";

/** Turns whatever a route throws into the API's JSON error. */
export function errorResponse(error: Error, c: Context<AppEnv>): Response {
  const { message, code, status, retryAfterSeconds } = reportFailure(error, "request.failed", c.env.event);
  if (retryAfterSeconds) c.header("Retry-After", String(Math.ceil(retryAfterSeconds)));
  return c.json({ success: false, error: message, code }, status);
}
