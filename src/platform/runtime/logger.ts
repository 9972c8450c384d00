import { Cause } from "effect";

type Level = "info" | "warn" | "error";

export type Log = (level: Level, event: string, fields?: Record<string, unknown>) => void;

/** Writes one JSON object for each line, with the id of the current request, job or cron run. */
export function makeLog(requestId: string): Log {
  return (level, event, fields = {}) => {
    // `alchemy logs` shows only the `message` field, so all details are repeated in it.
    const details = Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
    const message = [level, event, ...details, `requestId=${requestId}`].join(" ");
    console[level](JSON.stringify({ level, event, requestId, ...fields, message }));
  };
}

const MAX_CAUSES = 8;

/** An error, then its cause, then the cause of that, and so on. */
export function causesOf(error: unknown): Error[] {
  const chain: Error[] = [];
  let next = error;
  while (chain.length < MAX_CAUSES) {
    const current = Cause.isCause(next) ? Cause.squash(next) : next;
    if (!(current instanceof Error)) break;
    chain.push(current);
    next = current.cause;
  }
  return chain;
}

/** Drizzle's error for a failed query. Its message lists the query's parameters. */
function isQueryError(error: Error): error is Error & { query: string } {
  return "params" in error && "query" in error;
}

/** The message without the values that it may quote, which could be a token or a user's data. */
function safeMessage(error: Error): string {
  if (isQueryError(error)) return "A query failed";
  // Postgres quotes the bad value in errors of class 22 ("data exception"), and JSON.parse quotes its input.
  const quotesInput = error instanceof SyntaxError || ("code" in error && String(error.code).startsWith("22"));
  return (quotesInput ? error.message.replace(/["'].*["']/s, "…") : error.message) || error.name;
}

/** An error and its causes in one line that is safe to log. */
export function describeError(error: unknown): string {
  const chain = causesOf(error);
  return chain.length > 0 ? chain.map(safeMessage).join(": ") : String(error);
}

/** The frames of the error's stack. The message at its top is cut off first, since it may hold a user's data. */
function stackOf({ stack = "", message }: Error): string[] {
  return stack
    .replace(message, "")
    .split("\n")
    .filter((line) => /^\s+at /.test(line))
    .map((line) => line.trim());
}

/** What to log about a bug: the message, the stack, and for a failed query its SQL without the parameters. */
export function describeDefect(error: unknown): { error: string; stack?: string[]; query?: string } {
  const chain = causesOf(error);
  return {
    error: describeError(error),
    stack: chain[0] && stackOf(chain[0]),
    query: chain.find(isQueryError)?.query.slice(0, 2000),
  };
}
