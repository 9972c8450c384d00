import type { BetterAuthOptions } from "better-auth";
import { describeError, type Log } from "../../../platform/runtime/logger.ts";

/**
 * Passes Better Auth's log messages to our log, without URLs, email addresses, long tokens or objects. Any of those
 * could contain a secret, such as an upload link's token.
 */
export function authLogger(log: Log): BetterAuthOptions["logger"] {
  const redact = (text: string): string => text.replace(/\S*[/@]\S*|[\w.%-]{24,}/g, "…").slice(0, 300);
  return {
    level: "warn",
    log(level, message, ...details: unknown[]) {
      const cause = details.find((detail) => detail instanceof Error);
      log(level === "error" ? "error" : "warn", "auth", {
        message: redact(describeError(message)),
        error: cause && redact(describeError(cause)),
      });
    },
  };
}
