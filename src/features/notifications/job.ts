import { and, eq, isNull } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import { partyName } from "../../platform/http/viewer.ts";
import type { JobHandler } from "../../platform/jobs/handler.ts";
import type { Job } from "../../platform/jobs/tables.ts";
import { canMail } from "../../platform/mail/send.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { toJobFailure } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { isBanned } from "../accounts/users/banned.ts";
import { correctionRequests } from "../links/corrections/tables.ts";
import type { LinkNotice, Notice, ReportNotice } from "../links/mail/jobs.ts";
import { OUTCOMES, type Outcome } from "../links/mail/states.ts";
import { linkStatus } from "../links/status.ts";
import { links } from "../links/tables.ts";
import { optedOutAmong } from "../opt-outs/opt-out.ts";
import type { Recipient } from "../opt-outs/token.ts";
import { reports } from "../reports/tables.ts";
import { type Letter, sendLetter } from "./send.tsx";
import { declinedLetter, linkLetter, requestedLetter, submissionLetter } from "./wording.ts";

const suppliers = alias(users, "suppliers");

/** The opt-out is read again here, since it may have come while the mail waited. */
function deliver(job: Job, recipient: Recipient, letter: Letter): Task<Outcome> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    if ((yield* optedOutAmong(recipient.investorId, [recipient.address])).size > 0) return OUTCOMES.optedOut;
    yield* sendLetter(recipient, letter, job.subject);
    return settings.RESEND_API_KEY ? OUTCOMES.sent : OUTCOMES.printed;
  });
}

function failed(error: Error): Outcome {
  const failure = toJobFailure(error);
  return {
    mailStatus: "failed",
    mailError: `${failure.message}${failure.permanent ? "" : " It is tried again for some days."}`,
  };
}

function mailAboutLink(job: Job, { linkId, kind, number }: LinkNotice): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [found] = yield* database
      .select({ link: links, investor: users, banned: isBanned(users) })
      .from(links)
      .innerJoin(users, eq(users.id, links.investorId))
      .where(eq(links.id, linkId));
    if (!found?.link.supplierEmail) return;
    const { link, investor, banned } = found;
    // After an outage the newest mail says it all.
    if (job.attempts > 1 && link.mailNumber > number) return;

    const note = (outcome: Outcome): Task<unknown> =>
      database
        .update(links)
        .set(outcome)
        .where(and(eq(links.id, linkId), eq(links.mailNumber, number), eq(links.mailKind, kind), isNull(links.usedAt)));
    if (linkStatus(link) !== "pending" || banned) return void (yield* note(OUTCOMES.closed));

    const letter = linkLetter(link, kind, { name: partyName(investor), email: investor.email });
    const recipient = { address: found.link.supplierEmail, investorId: investor.id };
    yield* note(yield* Effect.tapError(deliver(job, recipient, letter), (error) => note(failed(error))));
  });
}

function mailAboutReport(job: Job, { about, reportId }: ReportNotice): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [found] = yield* database
      .select({
        link: links,
        digest: reports.digest,
        uploaderName: reports.uploaderName,
        investor: users,
        supplierEmail: suppliers.email,
        request: correctionRequests,
      })
      .from(reports)
      .innerJoin(links, eq(links.id, reports.linkId))
      .innerJoin(users, eq(users.id, reports.investorId))
      .innerJoin(suppliers, eq(suppliers.id, reports.uploaderId))
      .leftJoin(correctionRequests, eq(correctionRequests.reportId, reports.id))
      .where(eq(reports.id, reportId));
    if (!found) return;
    const { link, digest, investor, request } = found;
    const report = {
      id: reportId,
      investorName: partyName(investor),
      supplierName: link.supplierName ?? found.uploaderName,
      period: link.period,
      isCorrection: link.supersedesId !== null,
      digest,
    };
    const send = (address: string, letter: Letter): Task<unknown> =>
      deliver(job, { address: address.toLowerCase(), investorId: investor.id }, letter);
    if (about === "submission") yield* send(investor.email, submissionLetter(report));
    if (about === "correction-requested" && request && !request.declinedAt) {
      yield* send(investor.email, requestedLetter(report, request));
    }
    if (about === "correction-declined" && request?.declinedAt) {
      yield* send(found.supplierEmail, declinedLetter(report, request));
    }
  });
}

export const mailHandler: JobHandler = {
  isConfigured: canMail,
  run(job) {
    const notice = job.payload as Notice;
    return notice.about === "link" ? mailAboutLink(job, notice) : mailAboutReport(job, notice);
  },
};
