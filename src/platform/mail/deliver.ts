import { Effect } from "effect";
import { Environment } from "../runtime/environment.ts";
import type { JobFailure } from "../runtime/errors.ts";
import { IsInJob } from "../runtime/in-job.ts";
import { describeError } from "../runtime/logger.ts";
import { saveServiceState } from "../services/states.ts";
import type { Task } from "../services/task.ts";
import { readLowQuota, saveMailUsage, waitForQuota } from "./quota.ts";
import { type RenderedMail, sendThroughResend } from "./resend.ts";

/** The name under which the result of the last account mail is kept. A job's failure is kept with the job. */
export const ACCOUNT_MAIL = "account-mail";

/**
 * Sends a mail within Resend's quota. Mail from a job can wait, and does so when the quota runs low. Any other mail is
 * account mail, such as a sign-in code, for which a person is waiting now.
 */
export function deliverMail(apiKey: string, mail: RenderedMail, idempotencyKey?: string): Task<void, JobFailure> {
  return Effect.gen(function* () {
    const { log } = yield* Environment;
    const canWait = yield* IsInJob;
    const low = canWait ? yield* readLowQuota() : null;
    if (low) return yield* waitForQuota(low);

    const { failure, spentQuota, usage, isBadRecipient } = yield* sendThroughResend(apiKey, mail, idempotencyKey);
    // The mail may have gone out, so a failure to take notes must not make the caller send it again.
    yield* Effect.gen(function* () {
      if (usage) yield* saveMailUsage(usage);
      if (!canWait && !isBadRecipient) yield* saveServiceState(ACCOUNT_MAIL, failure?.message ?? null);
    }).pipe(
      Effect.catch((error) => Effect.sync(() => log("warn", "mail.unrecorded", { error: describeError(error) }))),
    );
    if (failure) return yield* canWait && spentQuota ? waitForQuota(spentQuota) : failure;
  });
}
