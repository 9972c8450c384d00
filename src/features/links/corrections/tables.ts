import { sql } from "drizzle-orm";
import { index, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { createdAt, instant } from "../../../platform/database/columns.ts";
import { reports } from "../../reports/tables.ts";

/** A supplier's request for a correction link. The row is deleted when the investor creates the link. */
export const correctionRequests = snakeCase.table(
  "correction_requests",
  {
    reportId: uuid()
      .primaryKey()
      .references(() => reports.id),
    /** These three columns are copies, so that the dashboard needs no join. A sealed report never changes. */
    investorId: text().notNull(),
    supplierName: text().notNull(),
    period: text(),
    note: text().notNull(),
    declinedAt: instant(),
    reply: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.investorId, table.createdAt).where(sql`declined_at is null`)],
);

export type CorrectionRequest = typeof correctionRequests.$inferSelect;
