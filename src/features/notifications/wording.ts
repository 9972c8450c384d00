import { plural } from "../../core/metrics/format.ts";
import type { CorrectionRequest } from "../links/corrections/tables.ts";
import type { Link, MailKind } from "../links/tables.ts";
import type { ReportStats } from "../reports/tables.ts";
import type { MailContent } from "./send.tsx";

const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

const dueInWords = (dueAt: Date): string => `${day.format(dueAt)}, ${dueAt.toISOString().slice(11, 16)} UTC`;
const figures = (period: string | null): string => `${period ? `${period} ` : ""}sustainability figures`;

export function linkMail(link: Link, kind: MailKind, investor: { name: string; email: string }): MailContent {
  const what = `${link.supersedesId ? "a correction to " : ""}your ${figures(link.period)}`;
  const subjects = {
    request: `${investor.name} asks for ${what}`,
    reminder: `Reminder: ${investor.name} is waiting for ${what}`,
    "hand-over": `${link.handedOverBy} has passed you a request from ${investor.name}`,
    "due-date": `${investor.name} has ${link.dueAt ? "changed" : "removed"} the due date for ${what}`,
  };
  const supplier = link.supplierName ?? "you";
  return {
    subject: subjects[kind],
    lead: `${investor.name} (${investor.email}) has sent ${supplier} an upload link.`,
    quote: link.note,
    action: {
      label: link.supersedesId ? "Upload the correction" : "Upload your figures",
      path: `/upload/${link.token}`,
    },
    details: [
      link.dueAt
        ? `The link is due on ${dueInWords(link.dueAt)}. It then stops working, unless ${investor.name} extends it.`
        : "There is no due date.",
      link.supersedesId
        ? "Upload the whole corrected file. It supersedes your earlier report, and both stay sealed."
        : "Bring the spreadsheet that you already have, as .xlsx, .xls, .ods or CSV. You see how it was read before anything is submitted.",
      `The link works once, and only when you sign in or sign up as ${link.supplierEmail}.`,
    ],
    because: `You get this because ${link.supersedesId ? `you sent ${investor.name} a report` : `${investor.name} entered your address`} in Aletheia.`,
  };
}

export interface Submitted {
  id: string;
  investorName: string;
  supplierName: string;
  period: string | null;
  isCorrection: boolean;
  stats: ReportStats;
}

const TO_INVESTOR = "You get this because you asked this supplier for figures in Aletheia.";

export function submissionMail({ id, supplierName, period, isCorrection, stats }: Submitted): MailContent {
  const subject = `${supplierName} has ${isCorrection ? "corrected" : "submitted"} its ${figures(period)}`;
  const { error, warning } = stats.findings;
  return {
    subject,
    lead: `The report is sealed. It scores ${stats.esgScore} of 100, with ${plural(error, "error")} and ${plural(warning, "warning")}.`,
    action: { label: "Open the report", path: `/reports/${id}` },
    details: isCorrection ? ["It supersedes the earlier report, and shows each figure that changed."] : [],
    because: TO_INVESTOR,
  };
}

export function correctionRequestedMail(
  { id, supplierName, period }: Submitted,
  { note }: CorrectionRequest,
): MailContent {
  return {
    subject: `${supplierName} asks to correct its ${figures(period)}`,
    lead: `A sealed report cannot be changed, so ${supplierName} needs a new link from you.`,
    quote: note,
    action: { label: "Send a link, or decline", path: `/reports/${id}` },
    details: [],
    because: TO_INVESTOR,
  };
}

export function correctionDeclinedMail(
  { id, investorName, period }: Submitted,
  { reply }: CorrectionRequest,
): MailContent {
  return {
    subject: `${investorName} has declined a correction to your ${figures(period)}`,
    lead: "Your report stands as it was sealed.",
    quote: reply,
    action: { label: "Open the report", path: `/reports/${id}` },
    details: [],
    because: `You get this because you asked ${investorName} for a correction link in Aletheia.`,
  };
}
