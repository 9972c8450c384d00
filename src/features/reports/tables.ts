import {
  type AnyPgColumn,
  doublePrecision,
  index,
  integer,
  json,
  primaryKey,
  snakeCase,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import type { StoredAnalysis } from "../../core/assessment/stored.ts";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import type { Confirmations } from "../../core/reading/confirmations.ts";
import type { Severity, Source } from "../../core/reading/types.ts";
import { instant } from "../../platform/database/columns.ts";
import { users } from "../accounts/tables.ts";
import { links } from "../links/tables.ts";

/** With a link, a row is sealed, and a trigger refuses to change or delete it. Without, it is a private check. */
export const reports = snakeCase.table(
  "reports",
  {
    id: uuid().primaryKey(),
    linkId: uuid()
      .unique()
      .references(() => links.id),
    investorId: text().references(() => users.id),
    uploaderId: text()
      .notNull()
      .references(() => users.id),
    /** The parties as they were named when the report was sealed. */
    investorName: text(),
    uploaderName: text().notNull(),
    supersedesId: uuid()
      .unique()
      .references((): AnyPgColumn => reports.id),
    visibility: text({ enum: ["public", "confidential", "private"] }).notNull(),
    fileName: text().notNull(),
    fileHash: text().notNull(),
    fileSize: integer().notNull(),
    /** Of what is pinned: the ciphertext, for a confidential report. */
    ipfsCid: text().notNull(),
    fileKey: text(),
    // `json`, since `jsonb` refuses some characters that a cell may hold.
    confirmations: json().$type<Confirmations>().notNull(),
    analysis: json().$type<StoredAnalysis>().notNull(),
    /** Copied from the analysis, so that lists never load it. */
    stats: json("digest").$type<ReportStats>().notNull(),
    uploadedAt: instant().notNull(),
  },
  (table) => [
    index().on(table.investorId, table.uploaderId, table.uploadedAt),
    index().on(table.uploaderId, table.uploadedAt, table.id),
  ],
);

export interface ReportStats {
  esgScore: number;
  coveredStandards: string[];
  findings: { error: number; warning: number; note: number };
}

/** The sealed reports' facts again, as rows that the portfolio can query. */
export const facts = snakeCase.table(
  "facts",
  {
    reportId: uuid()
      .notNull()
      .references(() => reports.id),
    period: text().notNull(),
    metric: text().$type<MetricId>().notNull(),
    value: doublePrecision().notNull(),
    unit: text(),
    rounding: doublePrecision().notNull(),
    months: integer(),
    /** Of the gravest finding on its cells. */
    severity: text().$type<Severity>(),
    sources: json().$type<Source[]>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.reportId, table.period, table.metric] })],
);

export type ReportRow = typeof reports.$inferSelect;
