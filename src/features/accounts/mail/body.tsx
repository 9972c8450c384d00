import type { ReactElement } from "react";
import { MailButton, MailLayout, MailText } from "../../../platform/mail/layout.tsx";
import type { AccountMail } from "./send.ts";

const CODE_STYLE = { fontSize: 28, fontWeight: 600, letterSpacing: 4 };

export function accountMailBody({ subject, text, button, code, footer }: AccountMail): ReactElement {
  return (
    <MailLayout title={subject} preview={text} footer={footer}>
      <MailText>{text}</MailText>
      {code && <p style={CODE_STYLE}>{code}</p>}
      {button && <MailButton href={button.url}>{button.label}</MailButton>}
    </MailLayout>
  );
}
