import { and, count, eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Viewer } from "../../platform/http/viewer.ts";
import { retryJobs } from "../../platform/jobs/requeue.ts";
import { jobs } from "../../platform/jobs/tables.ts";
import { forgetMailUsage } from "../../platform/mail/quota.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { recordAction } from "../admin-actions/record.ts";

/**
 * Retries one failed job, or all of them. The audit row is written first, and not in one transaction with the retry:
 * the Queue could deliver a job before that transaction commits, and the job would then be skipped.
 */
export function retryFailedJobs(admin: Viewer, id: string | undefined): Task<number> {
  return Effect.gen(function* () {
    yield* forgetMailUsage();
    const database = yield* Database;
    const which = and(eq(jobs.status, "failed"), id ? eq(jobs.id, id) : undefined);
    const [failed] = yield* database.select({ jobs: count() }).from(jobs).where(which);
    if (!failed?.jobs) return id ? yield* refuse(404, "not-found", "There is no such failed job.") : 0;
    const detail = id ? `Job ${id}` : `All failed jobs (${failed.jobs})`;
    yield* recordAction({ action: "retry-jobs", adminId: admin.id, detail });
    return yield* retryJobs(which);
  });
}
