import { Data } from "effect";

export type RefusalStatus = 400 | 401 | 403 | 404 | 409 | 410 | 413 | 415 | 422 | 429 | 500 | 502 | 503 | 504;

/** An answer of no, for the caller: `message` is a sentence for a person, and `code` is for their program. */
export class Refusal extends Data.TaggedError("Refusal")<{
  readonly status: RefusalStatus;
  readonly code: string;
  readonly message: string;
  readonly retryAfterSeconds?: number;
}> {}

export function refuse(status: RefusalStatus, code: string, message: string): Refusal {
  return new Refusal({ status, code, message });
}

/** R2 or the Queue failed. The write may still have landed. */
export class Outage extends Data.TaggedError("Outage")<{ readonly service: string; readonly cause: unknown }> {}

/** A job's failure whose message people may see. Any other is retried, and shown in general words. */
export class JobFailure extends Data.TaggedError("JobFailure")<{
  readonly message: string;
  /** Trying again by itself would not help, as with a wrong key. */
  readonly permanent?: boolean;
  readonly retryAfterSeconds?: number;
}> {}
