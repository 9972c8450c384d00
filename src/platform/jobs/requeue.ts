import { and, eq, inArray, lte, ne, type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../database/database.ts";
import { MAILS_PER_TICK, mailDelay } from "../mail/resend.ts";
import { mailDelivery } from "../mail/send.ts";
import { Environment } from "../runtime/environment.ts";
import type { Task } from "../services/task.ts";
import { enqueueJobs, inSeconds } from "./record.ts";
import { type Job, jobs } from "./tables.ts";

const JOBS_PER_TICK = 1000;

type DueJob = Pick<Job, "id" | "kind">;

/** Spreads mails out to stay within Resend's rate limit. Mails that do not fit in this minute wait for the next one. */
function dispatchBacklog(due: DueJob[]): Task<void> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const isPaced = ({ kind }: DueJob): boolean => kind === "mail" && mailDelivery(settings) === "sent";
    yield* enqueueJobs(due.filter((job) => !isPaced(job)));
    yield* enqueueJobs(due.filter(isPaced).slice(0, MAILS_PER_TICK), mailDelay);
  });
}

/** Runs every minute, and sends all due jobs to the Queue: late retries, and jobs that the Queue or a crash lost. */
export function requeueDueJobs(): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    // Fetch mails separately, so that a large backlog of mails cannot delay other jobs.
    for (const kinds of [ne(jobs.kind, "mail"), eq(jobs.kind, "mail")]) {
      const due = yield* database
        .select({ id: jobs.id, kind: jobs.kind })
        .from(jobs)
        .where(and(kinds, lte(jobs.dueAt, sql`now()`)))
        .orderBy(jobs.dueAt)
        .limit(JOBS_PER_TICK);
      yield* dispatchBacklog(due);
    }
  });
}

/** Restarts the matching jobs that have failed or were not configured, and returns their number. */
export function retryJobs(which: SQL | undefined): Task<number> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const restarted = yield* database
      .update(jobs)
      .set({ status: "pending", attempts: 0, error: null, dueAt: inSeconds(0) })
      .where(and(which, inArray(jobs.status, ["failed", "not-configured"])))
      .returning({ id: jobs.id, kind: jobs.kind });
    yield* dispatchBacklog(restarted);
    return restarted.length;
  });
}
