import { integer, snakeCase, text } from "drizzle-orm/pg-core";
import { instant } from "../../platform/database/columns.ts";

/** One counter for each limit and subject (a user, an address or a network). It restarts at `resetsAt`. */
export const rateLimits = snakeCase.table("rate_limits", {
  key: text().primaryKey(),
  count: integer().notNull(),
  resetsAt: instant().notNull(),
});
