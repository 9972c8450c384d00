import { Effect, Schedule } from "effect";
import { MailButton, MailLayout, MailText } from "../../../platform/mail/layout.tsx";
import { sendMail } from "../../../platform/mail/send.ts";
import { JobFailure } from "../../../platform/runtime/errors.ts";
import { describeError } from "../../../platform/runtime/logger.ts";
import type { WorkerEvent } from "../../../platform/services/event.ts";

/** These mails never include the name from the sign-up form, because a stranger may have typed it. */
const MAILS = {
  confirm: {
    subject: "Confirm your email address",
    text: "Confirm that this address is yours, and your Aletheia account is ready. The link works for 24 hours.",
    button: "Confirm my address",
    footer: "If you did not sign up, ignore this mail. The account cannot be used without it.",
  },
  reset: {
    subject: "Reset your password",
    text: "Choose a new password for your Aletheia account. The link works once, for one hour.",
    button: "Choose a new password",
    footer: "If you did not ask for this, ignore this mail. Your password stays as it is.",
  },
  exists: {
    subject: "You already have an account",
    text: "Someone tried to sign up with this address, which already has an Aletheia account. If that was you, sign in, or reset your password from the sign-in page.",
    button: "Sign in",
    footer: "If it was not you, ignore this mail. Nothing has changed.",
  },
};

/**
 * Sends the mail in the background, so that the response time does not reveal whether the address has an account. It is
 * not a stored job, because that would put the secret link in the database.
 */
export function sendAccountMail(event: WorkerEvent, kind: keyof typeof MAILS, to: string, link: string): void {
  const { subject, text, button, footer } = MAILS[kind];
  const body = (
    <MailLayout title={subject} preview={text} footer={footer}>
      <MailText>{text}</MailText>
      <MailButton href={link}>{button}</MailButton>
    </MailLayout>
  );
  const sending = sendMail({ to, subject, body, idempotencyKey: `${kind}/${event.requestId}` }).pipe(
    Effect.retry({
      times: 3,
      schedule: Schedule.exponential("1 second"),
      while: (error) => error instanceof JobFailure && !error.permanent,
    }),
  );
  const logFailure = (error: unknown): void => event.log("error", "mail.failed", { kind, error: describeError(error) });
  event.keepOpenFor(event.run(Effect.orDie(sending)).catch(logFailure));
}
