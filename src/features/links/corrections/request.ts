import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import { recordJobs } from "../../../platform/jobs/record.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import { type Refusal, refuse } from "../../../platform/runtime/errors.ts";
import type { Task } from "../../../platform/services/task.ts";
import { recordActivity } from "../../activity/record.ts";
import { correctionMailJob } from "../mail/jobs.ts";
import { transactionWithMail } from "../mail/queue.ts";
import type { RequestView } from "./schemas.ts";
import { lockCorrectable, viewRequest } from "./state.ts";
import { correctionRequests } from "./tables.ts";

const noRequest = (): Refusal =>
  refuse(409, "no-request", "No request for a correction link is waiting on this report.");
const waiting = (reportId: string): SQL | undefined =>
  and(eq(correctionRequests.reportId, reportId), isNull(correctionRequests.declinedAt));

/** A supplier asks for a correction link. Asking again replaces the earlier request, even one that was declined. */
export function requestCorrection(supplier: Caller, reportId: string, note: string): Task<RequestView> {
  return transactionWithMail(
    Effect.gen(function* () {
      const database = yield* Database;
      const { settings } = yield* Environment;
      const { report, origin } = yield* lockCorrectable(supplier, reportId);
      const fresh = { note, createdAt: new Date(), declinedAt: null, reply: null };
      const request = {
        ...fresh,
        reportId: report.id,
        investorId: origin.investorId,
        supplierName: origin.supplierName ?? report.supplierName,
        period: origin.period,
      };
      yield* database
        .insert(correctionRequests)
        .values(request)
        .onConflictDoUpdate({ target: correctionRequests.reportId, set: fresh });
      const summary = `asked ${report.investorName} for a correction link`;
      yield* recordActivity(supplier, { action: "correction.request", summary, path: `/reports/${report.id}` });
      return { request, jobIds: yield* recordJobs([correctionMailJob("correction-requested", report.id, settings)]) };
    }),
  ).pipe(Effect.map(({ request }) => viewRequest(request)));
}

export function declineRequest(investor: Caller, reportId: string, reply: string | undefined): Task<RequestView> {
  return transactionWithMail(
    Effect.gen(function* () {
      const database = yield* Database;
      const { settings } = yield* Environment;
      const { report, company } = yield* lockCorrectable(investor, reportId);
      const [request] = yield* database
        .update(correctionRequests)
        .set({ declinedAt: sql`now()`, reply: reply || null })
        .where(waiting(report.id))
        .returning();
      if (!request) return yield* noRequest();
      const summary = `declined a request to correct a report of ${company?.name}`;
      yield* recordActivity(investor, { action: "correction.decline", summary, path: `/reports/${report.id}` });
      return { request, jobIds: yield* recordJobs([correctionMailJob("correction-declined", report.id, settings)]) };
    }),
  ).pipe(Effect.map(({ request }) => viewRequest(request)));
}

export function withdrawRequest(supplier: Caller, reportId: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    yield* database.transaction(() =>
      Effect.gen(function* () {
        const { report } = yield* lockCorrectable(supplier, reportId);
        const withdrawn = yield* database.delete(correctionRequests).where(waiting(report.id)).returning();
        if (withdrawn.length === 0) return yield* noRequest();
        const summary = `withdrew the request to ${report.investorName} for a correction link`;
        yield* recordActivity(supplier, { action: "correction.withdraw", summary, path: `/reports/${report.id}` });
      }),
    );
  });
}
