import { Cause } from "effect";

type Level = "info" | "warn" | "error";

export type Log = (level: Level, event: string, fields?: Record<string, unknown>) => void;

/** One JSON object a line, each with the id of the request, delivery or tick that it belongs to. */
export function makeLog(requestId: string): Log {
  return (level, event, fields = {}) => {
    // `alchemy logs` shows this field alone.
    const details = Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
    const message = [level, event, ...details, `requestId=${requestId}`].join(" ");
    console[level](JSON.stringify({ level, event, requestId, ...fields, message }));
  };
}

/** The chain of causes, without the query parameters that Drizzle puts in its message: they may hold a token. */
export function describeError(error: unknown, depth = 0): string {
  if (Cause.isCause(error)) return describeError(Cause.squash(error), depth);
  if (!(error instanceof Error)) return String(error);
  const own = "params" in error ? "A query failed" : error.message || error.name;
  return error.cause && depth < 5 ? `${own}: ${describeError(error.cause, depth + 1)}` : own;
}
