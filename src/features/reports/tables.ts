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
import type { Confirmations } from "../../core/reading/model/confirmations.ts";
import type { Origin, Severity, Source } from "../../core/reading/model/types.ts";
import { instant } from "../../platform/database/columns.ts";
import { links } from "../links/tables.ts";
import { teams } from "../teams/tables.ts";

/**
 * A row with a link is a sealed report, and a trigger rejects any change to it or its deletion. A row without a link is
 * a private check.
 */
export const reports = snakeCase.table(
  "reports",
  {
    id: uuid().primaryKey(),
    linkId: uuid()
      .unique()
      .references(() => links.id),
    investorId: text().references(() => teams.id),
    /** The person or key that sent the file. It is no foreign key, because a sealed report outlasts the account. */
    uploaderId: text().notNull(),
    /** The names of the investor and the uploader at the time of the upload. */
    investorName: text(),
    uploaderName: text().notNull(),
    supersedesId: uuid()
      .unique()
      .references((): AnyPgColumn => reports.id),
    visibility: text({ enum: ["public", "confidential", "private"] }).notNull(),
    fileName: text().notNull(),
    fileHash: text().notNull(),
    fileSize: integer().notNull(),
    /** The IPFS address of the pinned bytes. For a confidential report, those are the encrypted bytes. */
    ipfsCid: text().notNull(),
    fileKey: text(),
    // These use `json` because `jsonb` rejects some characters that a cell may contain, such as NUL.
    confirmations: json().$type<Confirmations>().notNull(),
    analysis: json().$type<StoredAnalysis>().notNull(),
    /** The score and counts from `analysis`, copied so that lists need not load that large column. */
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

/** A copy of each sealed report's facts, one row for each, so that the portfolio can add them up in SQL. */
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
    /** The severity of the most serious finding on this fact's cells, if there is one. */
    severity: text().$type<Severity>(),
    sources: json().$type<Source[]>().notNull(),
    /** Null means "read". Release 0.1.0 had no other origin, and its rows cannot be changed. */
    origin: text().$type<Exclude<Origin, "read">>(),
  },
  (table) => [primaryKey({ columns: [table.reportId, table.period, table.metric] })],
);

export type ReportRow = typeof reports.$inferSelect;
