// The mails that ask a supplier for figures. The request form shows its preview with the same function.
import { beyondCap, RIGHT_TO_DECLINE } from "../../core/frameworks/presets.ts";
import { isFlag, METRICS, type MetricId } from "../../core/metrics/catalogue.ts";
import { listOf, metricName, plural } from "../../core/metrics/format.ts";
import { metricsOf } from "../links/metrics.ts";
import type { Link, MailKind } from "../links/tables.ts";
import { figures, type MailContent, quoted } from "./content.ts";
import { nameWithoutLinks } from "./plain-text.ts";

type Terms = "token" | "supplierName" | "supplierEmail" | "period" | "dueAt" | "acceptLate" | "visibility";
type MailedRequest = Pick<Link, Terms | "metrics" | "message"> &
  Partial<Pick<Link, "supersedesId" | "note" | "handedOverBy" | "handOverNote">>;

const NAMED_IN_MAIL = 12;

const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

function whatIsAsked(metrics: MetricId[]): string {
  const numbers = metrics.filter((metric) => !isFlag(metric));
  const questions = metrics.length - numbers.length;
  const named = numbers
    .slice(0, NAMED_IN_MAIL)
    .map((metric) => (metric === "ghg.scope2" ? METRICS[metric].label.replace(/,.*/, "") : metricName(metric)));
  if (numbers.length > named.length) named.push(plural(numbers.length - named.length, "more figure"));
  if (questions > 0)
    named.push(`the ${questions > 1 ? "answers" : "answer"} to ${plural(questions, "yes-or-no question")}`);
  return listOf(named);
}

function whatMayBeDeclined(metrics: MetricId[]): string[] {
  const optional = beyondCap(metrics);
  if (optional.length === 0) return [];
  const isShort = optional.length <= 3 && !optional.some(isFlag);
  return [
    `${RIGHT_TO_DECLINE} ${isShort ? `Here, that is ${whatIsAsked(optional)}.` : "The checklist marks these points."}`,
  ];
}

function whenItIsDue({ dueAt, acceptLate }: MailedRequest, investor: string): string {
  if (!dueAt) return "There is no due date.";
  const due = `due on ${day.format(dueAt)}`;
  if (!acceptLate) {
    return `The link is ${due}, ${dueAt.toISOString().slice(11, 16)} UTC. It then stops working, unless ${investor} extends it.`;
  }
  return dueAt.getTime() > Date.now() ? `Your answer is ${due}.` : `Your answer was ${due}, but you can still send it.`;
}

function howToAnswer({ supersedesId, metrics }: MailedRequest): string {
  if (supersedesId) return "A correction takes the place of the earlier report. Both are kept.";
  const bills = metricsOf({ metrics }).some((metric) => /^ghg\.scope[12](\.location)?$/.test(metric));
  return [
    "Bring a spreadsheet or a PDF report that you already have, or type the numbers.",
    bills && "If you do not know your emissions, your energy bills are enough to work them out.",
    "You can mark anything as not available.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function requestMail(link: MailedRequest, kind: MailKind, from: { name: string; email: string }): MailContent {
  const investor = nameWithoutLinks(from.name);
  const colleague = link.handedOverBy ? nameWithoutLinks(link.handedOverBy) : null;
  const correction = link.supersedesId ? "a correction to " : "";
  const what = `${correction}your ${figures(link.period)}`;
  const subjects = {
    request: `${investor} asks for ${what}`,
    reminder: `Reminder: ${investor} is waiting for ${what}`,
    "due-date": `${investor} has ${link.dueAt ? "changed" : "removed"} the due date for ${what}`,
    "hand-over": `${colleague} has passed you a request from ${investor}`,
  };
  const metrics = metricsOf(link);
  const asks = `${investor} (${from.email}) asks ${nameWithoutLinks(link.supplierName ?? "you")} for`;
  const year = link.period ? ` for ${link.period}` : "";
  const sender = colleague
    ? `${colleague} passed this request on to you`
    : `${investor} sent this request to your address`;
  return {
    subject: subjects[kind],
    lead: correction
      ? `${asks} a correction to the report${year}.`
      : `${asks} the following${year}: ${whatIsAsked(metrics)}.`,
    quotes: [
      ...quoted(colleague, link.handOverNote),
      ...quoted(investor, link.message),
      ...quoted(investor, link.note),
    ],
    action: { label: correction ? "Correct the report" : "Answer the request", path: `/upload/${link.token}` },
    details: [
      whenItIsDue(link, investor),
      howToAnswer(link),
      ...(correction ? [] : whatMayBeDeclined(metrics)),
      link.visibility === "confidential"
        ? `Your answer is confidential: it is shared only with ${investor}.`
        : "This request is public: the file that you submit may be published for good, and anyone could then read it.",
      `You need no password, because we mail a code to ${link.supplierEmail ?? "you"}. If a colleague should answer, you can hand the request to them.`,
    ],
    because: `You get this because ${sender} in Aletheia.`,
  };
}
