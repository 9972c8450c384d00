import { Buffer } from "node:buffer";
import { Effect } from "effect";
import { createElement, type ReactElement } from "react";
import { Environment } from "../runtime/environment.ts";
import { JobFailure } from "../runtime/errors.ts";
import type { Settings } from "../runtime/settings.ts";
import type { Task } from "../services/task.ts";
import { deliverMail } from "./deliver.ts";
import { OperatorLinks } from "./layout.tsx";

export interface Mail {
  readonly to: string;
  readonly subject: string;
  readonly body: ReactElement;
  /** Resend sends only one mail for the same key within 24 hours, which makes retries safe. */
  readonly idempotencyKey?: string;
  readonly headers?: Record<string, string>;
  /** Text files, such as a receipt. The name's extension gives the type. */
  readonly attachments?: readonly { filename: string; content: string }[];
}

/** Without a Resend key, a local server prints mails in its terminal, and a deployed server cannot mail at all. */
export function mailDelivery(settings: Settings): "sent" | "printed" | "none" {
  if (settings.RESEND_API_KEY) return "sent";
  return settings.STAGE === "local" ? "printed" : "none";
}

export function isMailConfigured(settings: Settings): boolean {
  return mailDelivery(settings) !== "none";
}

/** A preview deployment mails only the addresses in ADMIN_EMAILS. */
export function canMailTo(settings: Settings, address: string): boolean {
  const isInAudience = settings.MAIL_AUDIENCE === "everyone" || settings.ADMIN_EMAILS.includes(address.toLowerCase());
  return isMailConfigured(settings) && isInAudience;
}

function inBase64({ filename, content }: { filename: string; content: string }): { filename: string; content: string } {
  return { filename, content: Buffer.from(content).toString("base64") };
}

/** Fails with a `JobFailure`, which says whether trying again can help. */
export function sendMail({ to, body, headers, idempotencyKey, attachments, ...mail }: Mail): Task<void, JobFailure> {
  return Effect.gen(function* () {
    const { settings, log } = yield* Environment;
    if (!isMailConfigured(settings))
      return yield* new JobFailure({ message: "Mail is not configured.", permanent: true });
    if (!canMailTo(settings, to)) {
      return log("info", "mail.withheld", { reason: "This stage mails only ADMIN_EMAILS." });
    }
    // The subject may contain a user's text. Remove line breaks, which could start another mail header.
    const subject = mail.subject.replace(/[\p{Cc}\s]+/gu, " ").trim();
    const { render, toPlainText } = yield* Effect.promise(() => import("@react-email/render"));
    const html = yield* Effect.promise(() => render(createElement(OperatorLinks, { value: settings }, body)));
    const text = toPlainText(html);
    if (settings.RESEND_API_KEY && settings.MAIL_FROM) {
      const rendered = {
        from: settings.MAIL_FROM,
        to,
        subject,
        html,
        text,
        headers,
        attachments: attachments?.map(inBase64),
      };
      return yield* deliverMail(settings.RESEND_API_KEY, rendered, idempotencyKey);
    }
    const attached = attachments?.map(({ filename }) => `\n\nAttached: ${filename}`).join("") ?? "";
    const printable = `${text}${attached}`.replace(/[^\P{Cc}\n]/gu, "");
    console.info(`\nMail to ${to} (printed here, as RESEND_API_KEY is not set)\nSubject: ${subject}\n\n${printable}\n`);
  });
}
