/** Settings of the Worker that the deployment and the local runner share, so that both run it the same way. */
export const COMPATIBILITY = {
  // This date must not be later than the version of workerd that Alchemy ships, or `alchemy dev` will not start.
  date: "2026-09-01",
  // The new registry compiles a module when it is first imported. The old one compiles them all at the start.
  flags: ["nodejs_compat", "new_module_registry"],
};

export const CRON = "* * * * *";

/** Each batch has one message, so that a slow job does not delay another. */
export const JOB_DELIVERY = { batchSize: 1, maxRetries: 3, retryDelaySeconds: 30 };

export const WORKER_FIRST = ["/api/*"];
export const NOT_FOUND_HANDLING = "single-page-application";
