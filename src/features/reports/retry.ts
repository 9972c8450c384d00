import { and, eq } from "drizzle-orm";
import { Effect } from "effect";
import type { Caller } from "../../platform/http/caller.ts";
import { retryJobs } from "../../platform/jobs/requeue.ts";
import { jobs } from "../../platform/jobs/tables.ts";
import type { Task } from "../../platform/services/task.ts";
import { findReport } from "./find.ts";

/** Returns false if there was nothing to retry, because the job is done or is still pending. */
export function retryReportJob(caller: Caller, reportId: string, kind: "pin" | "narrative"): Task<boolean> {
  return Effect.gen(function* () {
    const report = yield* findReport(caller, reportId);
    return (yield* retryJobs(and(eq(jobs.kind, kind), eq(jobs.subject, report.id)))) > 0;
  });
}
