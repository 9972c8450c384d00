import { LIMITS } from "../../rate-limits/limits.ts";
import type { MailStatus } from "../tables.ts";

export interface MailState {
  readonly mailStatus: MailStatus;
  readonly mailError: string | null;
}

const capped = (cap: string): MailState => ({
  mailStatus: "capped",
  mailError: `The daily cap of ${cap} was reached.`,
});

/** The possible states of a mail to a supplier, with the explanation that the investor sees. */
export const MAIL_STATES = {
  queued: { mailStatus: "queued", mailError: null },
  sent: { mailStatus: "sent", mailError: null },
  printed: { mailStatus: "printed", mailError: "This server has no mail key, so it printed the mail in its terminal." },
  optedOut: { mailStatus: "opted-out", mailError: "This address has opted out of your mails." },
  unreachable: { mailStatus: "not-configured", mailError: "This server is not set up to mail this address." },
  closed: { mailStatus: "failed", mailError: "The link was overdue, used or revoked before its mail could leave." },
  investorCap: capped(`${LIMITS.invitations.max.toLocaleString("en")} mails`),
  addressCap: capped(`${LIMITS["invitations-to-address"].max} mails to one address`),
} satisfies Record<string, MailState>;
