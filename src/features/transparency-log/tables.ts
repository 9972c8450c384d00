import { sql } from "drizzle-orm";
import { bigint, boolean, check, json, primaryKey, smallint, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { reports } from "../reports/tables.ts";

/** One row. Seals queue on its lock, which gives the log its order, and it holds all that an append must read. */
export const logHead = snakeCase.table(
  "log_head",
  {
    id: boolean().primaryKey().default(true),
    /** Null until the first seal. */
    checkpoint: text(),
    /** The hashes of the tree's right edge, in base64. */
    edge: json().$type<string[]>().notNull(),
  },
  () => [check("log_head_is_one_row", sql`id`)],
);

export const logEntries = snakeCase.table("log_entries", {
  index: bigint({ mode: "number" }).primaryKey(),
  reportId: uuid()
    .notNull()
    .unique()
    .references(() => reports.id),
  statement: text().notNull(),
  /** Signed when this was the newest entry. */
  checkpoint: text().notNull(),
  verifierKey: text().notNull(),
});

/** Every complete subtree's hash, in base64: fewer than two rows for each entry. */
export const logHashes = snakeCase.table(
  "log_hashes",
  {
    level: smallint().notNull(),
    index: bigint({ mode: "number" }).notNull(),
    hash: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.level, table.index] })],
);

export type LogEntry = typeof logEntries.$inferSelect;
