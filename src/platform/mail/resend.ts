import { Effect } from "effect";
import { Resend } from "resend";
import { JobFailure } from "../runtime/errors.ts";

export interface RenderedMail {
  readonly from: string;
  readonly to: string;
  readonly subject: string;
  readonly html: string;
  readonly text: string;
  readonly headers?: Record<string, string>;
  /** Each `content` is in base64. */
  readonly attachments?: { filename: string; content: string }[];
}

/** Resend's rate limit. Without it, the mails to a long supplier list would use up their retries on 429 errors. */
const MAILS_PER_SECOND = 2;
/** This many mails can be sent in 50 seconds, which is before the next cron run. */
export const MAILS_PER_TICK = 50 * MAILS_PER_SECOND;

/** The delay in seconds for the mail at this position in a batch. */
export function mailDelay(index: number): number {
  return Math.floor(index / MAILS_PER_SECOND);
}

/** Resend's own message may quote the mail, so only its status and the error's name are passed on. */
function toResendFailure(status: number | null, name: string, retryAfter: string | undefined): JobFailure {
  if (status === 401 || status === 403) {
    const message = `Resend refused the key or the sender (${name}). Check RESEND_API_KEY and MAIL_FROM.`;
    return new JobFailure({ message, permanent: true });
  }
  if (status === 400 || status === 422) {
    return new JobFailure({ message: `Resend refused the mail (${name}). Check the address.`, permanent: true });
  }
  if (status === 429) {
    const retryAfterSeconds = Number(retryAfter) || undefined;
    return new JobFailure({ message: `Resend is holding mail back (${name}).`, retryAfterSeconds });
  }
  return new JobFailure({ message: "Resend did not answer." });
}

export function sendThroughResend(
  apiKey: string,
  mail: RenderedMail,
  idempotencyKey: string | undefined,
): Effect.Effect<void, JobFailure> {
  const unanswered = (): JobFailure => toResendFailure(null, "", undefined);
  return Effect.gen(function* () {
    const { error, headers } = yield* Effect.tryPromise({
      try: (signal) => new Resend(apiKey).emails.send(mail, { idempotencyKey, signal }),
      catch: unanswered,
    }).pipe(Effect.timeout("20 seconds"), Effect.mapError(unanswered));
    // This error means that a mail with the same key but other content was already sent, so an earlier attempt worked.
    if (!error || error.name === "invalid_idempotent_request") return;
    return yield* toResendFailure(error.statusCode, error.name, headers?.["retry-after"]);
  });
}
