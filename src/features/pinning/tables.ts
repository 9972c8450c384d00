import { bigint, boolean, date, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/database/columns.ts";
import { reports } from "../reports/tables.ts";

/** What the pinning service answered. The report keeps the CID that we computed, so both are kept. */
export const pins = snakeCase.table("pins", {
  reportId: uuid()
    .primaryKey()
    .references(() => reports.id),
  cid: text().notNull(),
  /** The CID is ours, or it was fetched and holds the same bytes. */
  matches: boolean().notNull(),
  createdAt: createdAt(),
});

export const checkpointPins = snakeCase.table("checkpoint_pins", {
  /** In UTC. */
  day: date({ mode: "string" }).primaryKey(),
  size: bigint({ mode: "number" }).notNull(),
  checkpoint: text().notNull(),
  /** Null until it is pinned. */
  cid: text(),
});
