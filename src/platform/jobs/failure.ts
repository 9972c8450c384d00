import { JobFailure, Refusal } from "../runtime/errors.ts";
import { isOutage } from "../services/failures.ts";

/** What people are shown about a failed job. Only a `JobFailure` has a message that was written for them. */
export function toJobFailure(error: unknown): JobFailure {
  if (error instanceof JobFailure) return error;
  const isBug = !(error instanceof Refusal || isOutage(error));
  return new JobFailure({ message: isBug ? "Something went wrong on our side." : "A service did not answer." });
}
