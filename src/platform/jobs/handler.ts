import type { JobFailure } from "../runtime/errors.ts";
import type { Settings } from "../runtime/settings.ts";
import type { Task } from "../services/task.ts";
import type { Job } from "./tables.ts";

export interface JobHandler {
  isConfigured(settings: Settings): boolean;
  /** Must do no harm when it runs twice. */
  run(job: Job): Task<void, JobFailure>;
}
