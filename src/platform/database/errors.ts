import type { EffectDrizzleQueryError } from "drizzle-orm/effect-core";
import { isSqlError, type SqlError } from "effect/unstable/sql/SqlError";
import { causesOf } from "../runtime/logger.ts";

/** A failed query, or a transaction that could not begin. */
export type DatabaseError = EffectDrizzleQueryError | SqlError;

/**
 * The Postgres error codes (SQLSTATE) that mean the server is unavailable: a connection failure (08), refused
 * credentials (28), a missing database (3D), exhausted resources (53), a shutdown or a timeout (57), a system error
 * (58), or a server that has become read-only (25006).
 */
const OUTAGE_CODE = /^(?:(?:08|28|3D|53|57|58)[0-9A-Z]{3}|25006)$/;

/** Better Auth uses node-postgres, whose connection errors have no code and can be told only by their message. */
const LOST_CONNECTION = /^(?:Connection terminated|timeout exceeded when trying to connect|Network connection lost)/;

function isOutageCause(cause: Error): boolean {
  if (isSqlError(cause)) return cause.reason._tag === "ConnectionError" || cause.reason.operation === "connect";
  return ("code" in cause && OUTAGE_CODE.test(String(cause.code))) || LOST_CONNECTION.test(cause.message);
}

/** True if Postgres could not be reached or could not work. False if it rejected the statement, which is our bug. */
export function isDatabaseOutage(error: unknown): boolean {
  return causesOf(error).some(isOutageCause);
}
