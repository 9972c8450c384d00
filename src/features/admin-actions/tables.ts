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

/**
 * The audit trail of what admins did. A trigger rejects updates and deletes. Email addresses are copied in, so that a
 * row stays readable even if the user is gone.
 */
export const adminActions = snakeCase.table(
  "admin_actions",
  {
    id: uuid().primaryKey().defaultRandom(),
    action: text({ enum: ADMIN_ACTIONS }).notNull(),
    /** Null if no admin acted, because the user got their rights from the ADMIN_EMAILS setting. */
    adminId: text(),
    adminEmail: text(),
    targetId: text(),
    targetEmail: text(),
    detail: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.createdAt, table.id)],
);
