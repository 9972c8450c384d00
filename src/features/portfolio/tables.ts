import { json, primaryKey, snakeCase, text } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/database/columns.ts";
import { teams } from "../teams/tables.ts";

/** The answers to statements that add up a whole portfolio. Any row may be deleted: it is worked out again. */
export const cachedTotals = snakeCase.table(
  "cached_totals",
  {
    teamId: text()
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    /** The hash of the statement and its parameters. */
    key: text().notNull(),
    /** The state of the team's data that the answer is for. */
    version: text().notNull(),
    answer: json().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.teamId, table.key] })],
);
