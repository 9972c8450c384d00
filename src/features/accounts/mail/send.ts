import { Effect, Schedule } from "effect";
import { sendMail } from "../../../platform/mail/send.ts";
import { JobFailure } from "../../../platform/runtime/errors.ts";
import { describeError } from "../../../platform/runtime/logger.ts";
import type { WorkerEvent } from "../../../platform/services/event.ts";

export interface AccountMail {
  /** Names the mail in the log. */
  readonly kind: string;
  readonly subject: string;
  readonly text: string;
  readonly button?: { label: string; url: string };
  readonly code?: string;
  readonly footer: string;
}

/**
 * Sends the mail in the background, so that the response time does not reveal whether the address has an account. It is
 * not a stored job, because that would put the secret link or code in the database.
 */
export function sendAccountMail(event: WorkerEvent, to: string, mail: AccountMail): void {
  const { kind, subject } = mail;
  const sending = Effect.gen(function* () {
    const { accountMailBody } = yield* Effect.promise(() => import("./body.tsx"));
    yield* sendMail({ to, subject, body: accountMailBody(mail), idempotencyKey: `${kind}/${event.requestId}` });
  }).pipe(
    Effect.retry({
      times: 3,
      schedule: Schedule.exponential("1 second"),
      while: (error) => error instanceof JobFailure && !error.permanent,
    }),
  );
  const logFailure = (error: unknown): void => event.log("error", "mail.failed", { kind, error: describeError(error) });
  event.keepOpenFor(event.run(Effect.orDie(sending)).catch(logFailure));
}
