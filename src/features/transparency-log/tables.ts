import { sql } from "drizzle-orm";
import { bigint, boolean, check, json, primaryKey, smallint, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { reports } from "../reports/tables.ts";

/** A single row with the log's current state. Each append locks it, which puts the entries in a definite order. */
export const logHead = snakeCase.table(
  "log_head",
  {
    id: boolean().primaryKey().default(true),
    /** Null until the first report is sealed. */
    checkpoint: text(),
    /** The hashes of the Merkle tree's largest complete subtrees, in base64. An append needs no other hashes. */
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
  /** The checkpoint that was signed when this entry was added. */
  checkpoint: text().notNull(),
  verifierKey: text().notNull(),
});

/** The hash of every complete subtree of the Merkle tree, in base64. There are fewer than two for each entry. */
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
