import { sql } from "drizzle-orm";
import { index, integer, json, snakeCase, text, unique, uuid } from "drizzle-orm/pg-core";
import { createdAt, instant } from "../database/columns.ts";

export const JOB_STATUSES = ["pending", "done", "failed", "not-configured"] as const;

export type JobKind = "pin" | "pin-checkpoint" | "narrative" | "mail";

/** Postgres records what is due; the Queue only delivers. */
export const jobs = snakeCase.table(
  "jobs",
  {
    id: uuid().primaryKey().defaultRandom(),
    kind: text().$type<JobKind>().notNull(),
    /** What it works on, such as a report's id. Recording the same kind and subject twice makes one job. */
    subject: text().notNull(),
    payload: json(),
    status: text({ enum: JOB_STATUSES }).notNull(),
    attempts: integer().notNull().default(0),
    /** When it may next run. A running job holds a lease here; null means that it never runs by itself again. */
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
