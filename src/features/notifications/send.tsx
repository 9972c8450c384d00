import { Link, Text } from "@react-email/components";
import { Effect } from "effect";
import type { ReactElement, ReactNode } from "react";
import { MailButton, MailLayout, MailText } from "../../platform/mail/layout.tsx";
import { sendMail } from "../../platform/mail/send.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import type { JobFailure } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { optOutToken, type Recipient } from "../opt-outs/token.ts";
import type { MailContent } from "./content.ts";

const QUOTE = { borderLeft: "3px solid #c9d0cb", fontSize: 15, lineHeight: "23px", paddingLeft: 12 };

function body(content: MailContent, appUrl: string, optOutUrl: string): ReactElement {
  const footer: ReactNode = (
    <>
      {content.because}{" "}
      <Link href={optOutUrl} style={{ color: "inherit", textDecoration: "underline" }}>
        Stop these mails
      </Link>
    </>
  );
  return (
    <MailLayout title={content.subject} preview={content.lead} footer={footer}>
      <MailText>{content.lead}</MailText>
      {content.quotes?.map(({ by, text }) => (
        <Text key={by + text} style={{ ...QUOTE, whiteSpace: "pre-line" }}>
          {`${by} writes:\n${text}`}
        </Text>
      ))}
      <MailButton href={appUrl + content.action.path}>{content.action.label}</MailButton>
      {content.details.map((detail) => (
        <MailText key={detail}>{detail}</MailText>
      ))}
    </MailLayout>
  );
}

export function sendNotification(
  recipient: Recipient,
  content: MailContent,
  idempotencyKey: string,
): Task<void, JobFailure> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const token = yield* Effect.promise(() => optOutToken(recipient, settings));
    yield* sendMail({
      to: recipient.address,
      subject: content.subject,
      body: body(content, settings.APP_URL, `${settings.APP_URL}/opt-out/${token}`),
      idempotencyKey,
      attachments: content.attachments,
      // These headers let a mail program show a one-click unsubscribe button (RFC 8058).
      headers: {
        "List-Unsubscribe": `<${settings.APP_URL}/api/opt-out/${token}>`,
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
      },
    });
  });
}
