import type { JobFailure } from "../runtime/errors.ts";
import type { Settings } from "../runtime/settings.ts";
import type { Task } from "../services/task.ts";
import type { Job } from "./tables.ts";

export interface JobHandler {
  isConfigured(settings: Settings): boolean;
  /** Must be safe to run twice, because the Queue can deliver a job more than once. */
  run(job: Job): Task<void, JobFailure>;
}
