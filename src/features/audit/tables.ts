import { sql } from "drizzle-orm";
import { index, json, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { instant } from "../../platform/database/columns.ts";
import type { AuditProblem, GatewayResult } from "./schemas.ts";

/** Each report's latest audit. No foreign key, so that a report that was removed can still be named. */
export const reportAudits = snakeCase.table(
  "report_audits",
  {
    reportId: uuid().primaryKey(),
    checkedAt: instant().notNull(),
    passedAt: instant(),
    problems: json().$type<AuditProblem[]>().notNull(),
    gateway: text().$type<GatewayResult>().notNull(),
    gatewayCheckedAt: instant(),
    /** Null while it passes. */
    failingSince: instant(),
  },
  (table) => [index().on(table.failingSince).where(sql`failing_since is not null`)],
);

/** One row: the latest check of the log as a whole. */
export const logAudit = snakeCase.table("log_audit", {
  id: text().$type<"log">().primaryKey(),
  checkedAt: instant().notNull(),
  problem: text(),
  /** How far the round through the reports has come. */
  lastReportId: uuid(),
  failingSince: instant(),
});

export type ReportAudit = typeof reportAudits.$inferSelect;
