import { bigint, boolean, date, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/database/columns.ts";
import { reports } from "../reports/tables.ts";

/** The CID that Lighthouse returned for each report. It may differ from `reports.ipfsCid`, which we computed. */
export const pins = snakeCase.table("pins", {
  reportId: uuid()
    .primaryKey()
    .references(() => reports.id),
  cid: text().notNull(),
  /** True if the CID equals ours, or if we downloaded it and got the same bytes. */
  matches: boolean().notNull(),
  createdAt: createdAt(),
});

export const checkpointPins = snakeCase.table("checkpoint_pins", {
  /** The date in UTC. */
  day: date({ mode: "string" }).primaryKey(),
  size: bigint({ mode: "number" }).notNull(),
  checkpoint: text().notNull(),
  /** Null until the checkpoint has been pinned. */
  cid: text(),
});
