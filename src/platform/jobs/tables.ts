import { sql } from "drizzle-orm";
import { index, integer, json, snakeCase, text, unique, uuid } from "drizzle-orm/pg-core";
import { createdAt, instant } from "../database/columns.ts";

export const JOB_STATUSES = ["pending", "done", "failed", "not-configured"] as const;

export type JobKind = "pin" | "pin-checkpoint" | "narrative" | "mail";

/** Background jobs. This table decides which jobs are due, and the Queue only delivers their ids. */
export const jobs = snakeCase.table(
  "jobs",
  {
    id: uuid().primaryKey().defaultRandom(),
    kind: text().$type<JobKind>().notNull(),
    /** What the job works on, such as a report's id. There is only one job for each kind and subject. */
    subject: text().notNull(),
    payload: json(),
    status: text({ enum: JOB_STATUSES }).notNull(),
    attempts: integer().notNull().default(0),
    /**
     * When the job may run next. While it runs, this is a few minutes ahead. Null means no further automatic attempt.
     */
    dueAt: instant(),
    error: text(),
    createdAt: createdAt(),
  },
  (table) => [
    unique().on(table.kind, table.subject),
    index().on(table.dueAt).where(sql`due_at is not null`),
    index().on(table.createdAt).where(sql`status = 'failed'`),
  ],
);

export type Job = typeof jobs.$inferSelect;
