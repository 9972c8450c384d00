import { type SQL, sql } from "drizzle-orm";
import { boolean, index, integer, primaryKey, snakeCase, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import { createdAt, instant } from "../../platform/database/columns.ts";
import { teams } from "../teams/tables.ts";

export const MAIL_KINDS = ["request", "reminder", "due-date", "hand-over"] as const;
export const MAIL_STATUSES = ["queued", "sent", "printed", "failed", "opted-out", "capped", "not-configured"] as const;

/** Removes case and accents, so that "ceramica" finds "Cerámica" in any database locale. */
export function foldForSearch(value: SQL): SQL {
  return sql`lower(regexp_replace(normalize(${value}, NFKD), '[\\u0300-\\u036f]', '', 'g') collate pg_c_utf8)`;
}

/** The name that the list shows for a link. A link with none sorts after the Latin letters. */
export const NAME_FOR_SORTING: SQL = foldForSearch(sql`coalesce(supplier_name, submitter_name, supplier_email, '~')`);

export const links = snakeCase.table(
  "links",
  {
    id: uuid().primaryKey().defaultRandom(),
    token: text().notNull().unique(),
    /** The team that asks. */
    investorId: text()
      .notNull()
      .references(() => teams.id),
    /** The person or key that made the link. Null on links from before there were teams. */
    createdBy: text(),
    /** The company that the investor named. `linkCompanies` says which company the link belongs to now. */
    requestedCompanyId: uuid(),
    supplierName: text(),
    /** In lower case. When set, only this verified address may use the link. */
    supplierEmail: text(),
    period: text(),
    /** Null means the essentials. Read it with `metricsOf`. */
    metrics: text().$type<MetricId>().array(),
    /** The investor's words to the supplier, as plain text. Anyone who holds the link can read them. */
    message: text(),
    /** The link expires at this time, unless it accepts late answers. The investor can extend it afterwards. */
    dueAt: instant(),
    acceptLate: boolean().notNull().default(false),
    visibility: text({ enum: ["public", "confidential"] }).notNull(),
    /** Set on a correction link: the report that it replaces, and the investor's note to the supplier. */
    supersedesId: uuid(),
    note: text(),
    /** When a person first looked at the request, and when the supplier first saved a draft. */
    openedAt: instant(),
    startedAt: instant(),
    /** How many of the metrics the draft answers, and how many it marks as not available. */
    draftAnswered: integer(),
    draftUnavailable: integer(),
    /** The address that first handed the request to a colleague. It may still use the link. */
    handedOverFrom: text(),
    /** The latest hand-over: when, the name of who did it, and their note to the colleague. */
    handedOverAt: instant(),
    handedOverBy: text(),
    handOverNote: text(),
    revokedAt: instant(),
    usedAt: instant(),
    /** The team that answered. */
    supplierId: text().references(() => teams.id),
    /** A copy of the supplier's name from the report, so that a search needs only this table. */
    submitterName: text(),
    searchText: text().generatedAlwaysAs(
      foldForSearch(
        sql`coalesce(supplier_name, '') || ' ' || coalesce(supplier_email, '') || ' ' || coalesce(submitter_name, '')`,
      ),
    ),
    /** The latest mail about this link, and its state. `mailNumber` counts the mails that were queued so far. */
    mailKind: text({ enum: MAIL_KINDS }),
    mailStatus: text({ enum: MAIL_STATUSES }),
    mailError: text(),
    mailAt: instant(),
    mailNumber: integer().notNull().default(0),
    /** When the automatic reminder for the current due date was handled. A new due date clears it. */
    remindedAt: instant(),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.investorId, table.createdAt, table.id),
    index().on(table.investorId, table.period, table.createdAt, table.id),
    index("links_by_name").on(table.investorId, NAME_FOR_SORTING, table.id),
    index().on(table.supplierId, table.createdAt, table.id),
    // Used links are kept for ever. These partial indexes let queries about unused links skip them.
    index("links_unused_by_investor").on(table.investorId, table.createdAt, table.id).where(sql`used_at is null`),
    index("links_unused_by_address").on(table.supplierEmail, table.createdAt, table.id).where(sql`used_at is null`),
    index("links_handed_over").on(table.handedOverFrom).where(sql`used_at is null and handed_over_from is not null`),
    index("links_to_remind")
      .on(table.dueAt)
      .where(sql`used_at is null and revoked_at is null and reminded_at is null and supplier_email is not null`),
    // A report can have only one correction link that is not revoked, so it can never have two corrections.
    uniqueIndex("links_one_correction")
      .on(table.supersedesId)
      .where(sql`supersedes_id is not null and revoked_at is null`),
  ],
);

/** The number of used links for each team and year ("" if the link has no year). A database trigger updates it. */
export const usedLinkCounts = snakeCase.table(
  "link_tallies",
  { partyId: text().notNull(), period: text().notNull(), used: integer().notNull() },
  (table) => [primaryKey({ columns: [table.partyId, table.period] })],
);

export type Link = typeof links.$inferSelect;
export type MailKind = (typeof MAIL_KINDS)[number];
export type MailStatus = (typeof MAIL_STATUSES)[number];
