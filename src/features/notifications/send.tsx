import { Link, Text } from "@react-email/components";
import { Effect } from "effect";
import type { ReactElement, ReactNode } from "react";
import { MailButton, MailLayout, MailText } from "../../platform/mail/layout.tsx";
import { sendMail } from "../../platform/mail/send.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import type { Task } from "../../platform/services/task.ts";
import { optOutToken, type Recipient } from "../opt-outs/token.ts";

/** The words of one mail. All are plain text, whoever wrote them. */
export interface Letter {
  readonly subject: string;
  readonly lead: string;
  /** The other party's own words. */
  readonly quote?: string | null;
  readonly action: { label: string; path: string };
  readonly details: string[];
  /** Why the reader gets it. */
  readonly because: string;
}

const QUOTE = { borderLeft: "3px solid #c9d0cb", fontSize: 15, lineHeight: "23px", paddingLeft: 12 };

function body(letter: Letter, appUrl: string, optOutUrl: string): ReactElement {
  const footer: ReactNode = (
    <>
      {letter.because}{" "}
      <Link href={optOutUrl} style={{ color: "inherit", textDecoration: "underline" }}>
        Stop these mails
      </Link>
    </>
  );
  return (
    <MailLayout title={letter.subject} preview={letter.lead} footer={footer}>
      <MailText>{letter.lead}</MailText>
      {letter.quote && <Text style={{ ...QUOTE, whiteSpace: "pre-line" }}>{letter.quote}</Text>}
      <MailButton href={appUrl + letter.action.path}>{letter.action.label}</MailButton>
      {letter.details.map((detail) => (
        <MailText key={detail}>{detail}</MailText>
      ))}
    </MailLayout>
  );
}

export function sendLetter(recipient: Recipient, letter: Letter, idempotencyKey: string): Task<void> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const token = yield* Effect.promise(() => optOutToken(recipient, settings));
    yield* sendMail({
      to: recipient.address,
      subject: letter.subject,
      body: body(letter, settings.APP_URL, `${settings.APP_URL}/opt-out/${token}`),
      idempotencyKey,
      // RFC 8058
      headers: {
        "List-Unsubscribe": `<${settings.APP_URL}/api/opt-out/${token}>`,
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
      },
    });
  });
}
