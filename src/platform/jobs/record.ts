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
  /** False when its service has no key: it is recorded as such, and waits for a person's retry. */
  readonly configured: boolean;
  readonly delaySeconds?: number;
}

/** Truncated, since rounding to the column's milliseconds could put a job that is due now in the future. */
export function inSeconds(seconds: number): SQL {
  return sql`date_trunc('milliseconds', now()) + ${seconds}::int * interval '1 second'`;
}

/** Call it inside the transaction that makes the jobs due, and `dispatchJobs` with its result after the commit. */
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

/** Never fails: the jobs are already recorded, and cron sends whatever the Queue did not take. */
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
