/** How the Worker is run. The stack and the local runner both read it, so that they cannot drift apart. */
// The date may not pass that of the workerd inside Alchemy, or `alchemy dev` will not start.
export const COMPATIBILITY = { date: "2026-09-01", flags: ["nodejs_compat"] };

export const CRON = "* * * * *";

/** One message a batch, so that no job waits for another. */
export const JOB_DELIVERY = { batchSize: 1, maxRetries: 3, retryDelaySeconds: 30 };

export const WORKER_FIRST = ["/api/*"];
export const NOT_FOUND_HANDLING = "single-page-application";
