import { clearExpiredSessions } from "./features/accounts/sessions/clear-expired.ts";
import { narrativeJob } from "./features/assistant/narrative/job.ts";
import { runAudit } from "./features/audit/run.ts";
import { clearAbandonedDrafts } from "./features/drafts/clear-abandoned.ts";
import { sendDueReminders } from "./features/links/remind-due.ts";
import { mailJob } from "./features/notifications/job.ts";
import { pinCheckpointJob, scheduleCheckpointPin } from "./features/pinning/checkpoints.ts";
import { pinReportJob } from "./features/pinning/reports.ts";
import { clearExpiredCounters } from "./features/rate-limits/clear-expired.ts";
import { deleteExpiredFiles } from "./features/reports/storage/temporary.ts";
import type { JobHandler } from "./platform/jobs/handler.ts";
import { requeueDueJobs } from "./platform/jobs/requeue.ts";
import type { JobKind } from "./platform/jobs/tables.ts";
import type { Task } from "./platform/services/task.ts";

export const JOB_HANDLERS: Record<JobKind, JobHandler> = {
  mail: mailJob,
  narrative: narrativeJob,
  pin: pinReportJob,
  "pin-checkpoint": pinCheckpointJob,
};

/** The cron trigger runs these every minute, in this order. If one fails, the next still runs. */
export const CRON_TASKS: Record<string, () => Task<unknown>> = {
  requeueDueJobs,
  sendDueReminders,
  scheduleCheckpointPin,
  runAudit,
  clearExpiredSessions,
  clearExpiredCounters,
  clearAbandonedDrafts,
  deleteExpiredFiles,
};
