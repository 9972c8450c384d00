import { sql } from "drizzle-orm";
import { index, json, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { instant } from "../../platform/database/columns.ts";
import type { AuditProblem, GatewayResult } from "./schemas.ts";

/** The latest audit of each report. There is no foreign key, so that the audit can record that a report was deleted. */
export const reportAudits = snakeCase.table(
  "report_audits",
  {
    reportId: uuid().primaryKey(),
    checkedAt: instant().notNull(),
    passedAt: instant(),
    problems: json().$type<AuditProblem[]>().notNull(),
    gateway: text().$type<GatewayResult>().notNull(),
    gatewayCheckedAt: instant(),
    /** Null while the report passes the audit. */
    failingSince: instant(),
  },
  (table) => [index().on(table.failingSince).where(sql`failing_since is not null`)],
);

/** A single row with the result of the latest audit of the whole log. */
export const logAudit = snakeCase.table("log_audit", {
  id: text().$type<"log">().primaryKey(),
  checkedAt: instant().notNull(),
  problem: text(),
  /** The audit cycles through the reports in order of id. The next batch starts after this one. */
  lastReportId: uuid(),
  failingSince: instant(),
});

export type ReportAudit = typeof reportAudits.$inferSelect;
