import { Context } from "effect";

/** True for code that runs as part of a job, which means that nobody is waiting for it and that it will be retried. */
export const IsInJob = Context.Reference<boolean>("IsInJob", { defaultValue: () => false });
