import { type SQL, sql } from "drizzle-orm";
import { index, integer, primaryKey, snakeCase, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { createdAt, instant } from "../../platform/database/columns.ts";
import { users } from "../accounts/tables.ts";

export const MAIL_KINDS = ["request", "reminder", "due-date"] as const;
export const MAIL_STATUSES = ["queued", "sent", "printed", "failed", "opted-out", "capped", "not-configured"] as const;

/** Without case or accents, so that "ceramica" finds "Cerámica" whatever the database's locale. */
export function foldForSearch(value: SQL): SQL {
  return sql`lower(regexp_replace(normalize(${value}, NFKD), '[\\u0300-\\u036f]', '', 'g') collate pg_c_utf8)`;
}

export const links = snakeCase.table(
  "links",
  {
    id: uuid().primaryKey().defaultRandom(),
    token: text().notNull().unique(),
    investorId: text()
      .notNull()
      .references(() => users.id),
    supplierName: text(),
    /** In lower case. When set, only this verified address may use the link. */
    supplierEmail: text(),
    period: text(),
    /** The link expires then, until its investor extends it. */
    dueAt: instant(),
    visibility: text({ enum: ["public", "confidential"] }).notNull(),
    /** For a correction: the report to supersede, and the investor's note. */
    supersedesId: uuid(),
    note: text(),
    revokedAt: instant(),
    usedAt: instant(),
    supplierId: text().references(() => users.id),
    /** The report's name for its supplier, copied so that a search reads one table. */
    submitterName: text(),
    searchText: text().generatedAlwaysAs(
      foldForSearch(
        sql`coalesce(supplier_name, '') || ' ' || coalesce(supplier_email, '') || ' ' || coalesce(submitter_name, '')`,
      ),
    ),
    /** The newest mail about this link, and what became of it. `mailNumber` counts those that were queued. */
    mailKind: text({ enum: MAIL_KINDS }),
    mailStatus: text({ enum: MAIL_STATUSES }),
    mailError: text(),
    mailAt: instant(),
    mailNumber: integer().notNull().default(0),
    /** When cron dealt with the reminder for the present due date. */
    remindedAt: instant(),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.investorId, table.createdAt, table.id),
    index().on(table.investorId, table.period, table.createdAt, table.id),
    index().on(table.supplierId, table.createdAt, table.id),
    // Used links pile up for ever; whatever concerns the others never reads them.
    index("links_unused_by_investor").on(table.investorId, table.createdAt, table.id).where(sql`used_at is null`),
    index("links_unused_by_address").on(table.supplierEmail, table.createdAt, table.id).where(sql`used_at is null`),
    index("links_to_remind")
      .on(table.dueAt)
      .where(sql`used_at is null and revoked_at is null and reminded_at is null and supplier_email is not null`),
    // Covers used links too, so a chain of corrections can never fork.
    uniqueIndex("links_one_correction")
      .on(table.supersedesId)
      .where(sql`supersedes_id is not null and revoked_at is null`),
  ],
);

/** How many links each investor or supplier has had used, by year ("" for none). A trigger keeps it. */
export const usedLinkCounts = snakeCase.table(
  "link_tallies",
  { partyId: text().notNull(), period: text().notNull(), used: integer().notNull() },
  (table) => [primaryKey({ columns: [table.partyId, table.period] })],
);

export type Link = typeof links.$inferSelect;
export type MailKind = (typeof MAIL_KINDS)[number];
export type MailStatus = (typeof MAIL_STATUSES)[number];
