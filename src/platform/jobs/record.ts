import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../database/database.ts";
import { type Delay, JobQueue } from "../queue/queue.ts";
import { Environment } from "../runtime/environment.ts";
import { describeError } from "../runtime/logger.ts";
import type { Task } from "../services/task.ts";
import { type JobKind, jobs } from "./tables.ts";

export interface NewJob {
  readonly kind: JobKind;
  readonly subject: string;
  readonly payload?: unknown;
  /** False if the job's service has no API key. The job is then stored as "not-configured" until someone retries it. */
  readonly configured: boolean;
  readonly delaySeconds?: number;
}

/**
 * The database's time plus `seconds`. It is cut to whole milliseconds, because the column would round it up, and a job
 * that is due now would then lie in the future.
 */
export function inSeconds(seconds: number): SQL {
  return sql`date_trunc('milliseconds', now()) + ${seconds}::int * interval '1 second'`;
}

/** Stores jobs. Call it inside a transaction, and pass the returned ids to `dispatchJobs` after the commit. */
export function recordJobs(newJobs: NewJob[]): Task<string[]> {
  return Effect.gen(function* () {
    if (newJobs.length === 0) return [];
    const database = yield* Database;
    const rows = newJobs.map(({ configured, delaySeconds = 0, ...job }) => ({
      ...job,
      status: configured ? ("pending" as const) : ("not-configured" as const),
      dueAt: configured ? inSeconds(delaySeconds) : null,
    }));
    const recorded = yield* database
      .insert(jobs)
      .values(rows)
      .onConflictDoNothing()
      .returning({ id: jobs.id, status: jobs.status });
    return recorded.filter((job) => job.status === "pending").map((job) => job.id);
  });
}

/** Sends jobs to the Queue. A failure is only logged: the jobs are already stored, and cron will send them again. */
export function dispatchJobs(jobIds: string[], delaySeconds?: Delay): Task<void> {
  return Effect.gen(function* () {
    const { log } = yield* Environment;
    const queue = yield* JobQueue;
    yield* queue.send(jobIds, delaySeconds).pipe(
      Effect.timeout("5 seconds"),
      Effect.catch((error) => Effect.sync(() => log("warn", "queue.unreachable", { error: describeError(error) }))),
    );
  });
}
