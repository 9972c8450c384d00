import { and, desc, eq } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import { olderThan, type PageQuery, toPage } from "../../platform/database/paging.ts";
import { jobs } from "../../platform/jobs/tables.ts";
import type { Task } from "../../platform/services/task.ts";

export const failedJobsPage = z.object({
  jobs: z.array(
    z.object({
      id: z.string(),
      kind: z.string(),
      subject: z.string(),
      attempts: z.number(),
      error: z.string().nullable(),
      /** When the job will be retried automatically. Null if it will not be. */
      nextAttemptAt: z.string().nullable(),
      createdAt: z.string(),
    }),
  ),
  nextCursor: z.string().nullable(),
});

/** Leaves out each job's payload, which may contain data that admins may not see. */
export function listFailedJobs({ limit, cursor }: PageQuery): Task<z.output<typeof failedJobsPage>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { id, kind, subject, attempts, error, dueAt, createdAt } = jobs;
    const found = yield* database
      .select({ id, kind, subject, attempts, error, dueAt, createdAt })
      .from(jobs)
      .where(and(eq(jobs.status, "failed"), olderThan(cursor, createdAt, id)))
      .orderBy(desc(createdAt), desc(id))
      .limit(limit + 1);
    const { rows, nextCursor } = toPage(found, limit, (row) => [row.createdAt, row.id]);
    return {
      jobs: rows.map(({ dueAt: due, ...job }) => ({
        ...job,
        nextAttemptAt: due?.toISOString() ?? null,
        createdAt: job.createdAt.toISOString(),
      })),
      nextCursor,
    };
  });
}
