import { index, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/database/columns.ts";

export const ADMIN_ACTIONS = [
  "ban",
  "unban",
  "impersonate",
  "stop-impersonating",
  "correct-role",
  "retry-jobs",
  "grant-admin",
  "revoke-admin",
] as const;

/** The audit trail. A trigger refuses every change, and addresses are copied so that a row needs no other. */
export const adminActions = snakeCase.table(
  "admin_actions",
  {
    id: uuid().primaryKey().defaultRandom(),
    action: text({ enum: ADMIN_ACTIONS }).notNull(),
    /** Null when ADMIN_EMAILS made the change. */
    adminId: text(),
    adminEmail: text(),
    targetId: text(),
    targetEmail: text(),
    detail: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.createdAt, table.id)],
);
