import { sql } from "drizzle-orm";
import { index, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { createdAt, instant } from "../../../platform/database/columns.ts";
import { reports } from "../../reports/tables.ts";

/** A supplier's wish for a correction link. It goes when the link is made. */
export const correctionRequests = snakeCase.table(
  "correction_requests",
  {
    reportId: uuid()
      .primaryKey()
      .references(() => reports.id),
    /** These three are copied from the sealed report, which cannot change, so that the dashboard joins nothing. */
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
