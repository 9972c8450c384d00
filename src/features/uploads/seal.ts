import { and, eq, gt, isNull, or, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import { isGeminiConfigured } from "../../platform/gemini/client.ts";
import type { Caller } from "../../platform/http/caller.ts";
import { isPinningConfigured } from "../../platform/ipfs/lighthouse.ts";
import { dispatchJobs, recordJobs } from "../../platform/jobs/record.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { Refusal, refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import { closedLinkError, type FoundLink, findLink } from "../links/find.ts";
import { submissionMailJob } from "../links/mail/jobs.ts";
import { links } from "../links/tables.ts";
import { factRowsOf } from "../reports/fact-rows.ts";
import { ciphertextKey, originalKey } from "../reports/files.ts";
import { findReport } from "../reports/find.ts";
import { facts, type ReportRow, reports } from "../reports/tables.ts";
import { appendToLog } from "../transparency-log/append.ts";
import { storeSubmission } from "./store.ts";
import type { Submission } from "./submission.ts";

/** Facts are inserted in batches, because Postgres allows at most 65,535 parameters in one statement. */
const FACTS_PER_INSERT = 2000;

/** Returns the ids of the jobs to dispatch. Returns null, having written nothing, if the link has closed meanwhile. */
function commitSeal(supplier: Caller, report: ReportRow, linkId: string): Task<string[] | null> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { settings } = yield* Environment;
    // This update locks the link's row. A parallel upload waits here, and then finds the link already used.
    const marked = yield* database
      .update(links)
      .set({ usedAt: report.uploadedAt, supplierId: supplier.team.id, submitterName: report.uploaderName })
      .where(
        and(
          eq(links.id, linkId),
          isNull(links.usedAt),
          isNull(links.revokedAt),
          or(isNull(links.dueAt), gt(links.dueAt, sql`now()`)),
        ),
      )
      .returning({ id: links.id });
    if (marked.length === 0) return null;

    yield* database.insert(reports).values(report);
    const factRows = factRowsOf(report);
    for (let start = 0; start < factRows.length; start += FACTS_PER_INSERT) {
      yield* database.insert(facts).values(factRows.slice(start, start + FACTS_PER_INSERT));
    }
    const jobIds = yield* recordJobs([
      { kind: "pin", subject: report.id, configured: isPinningConfigured(settings) },
      { kind: "narrative", subject: report.id, configured: isGeminiConfigured(settings) },
      submissionMailJob(report.id, settings),
    ]);
    // This comes last, because it locks the log, and all other uploads then wait until this transaction commits.
    yield* appendToLog(report);
    return jobIds;
  });
}

/** If the supplier sends the same file again, for example after a lost response, returns the existing report. */
function repeatOrRefuse(supplier: Caller, { link, report }: FoundLink, fileHash: string): Task<ReportRow> {
  if (link.supplierId === supplier.team.id && report?.fileHash === fileHash) return findReport(supplier, report.id);
  return Effect.fail(
    closedLinkError(link) ?? refuse(409, "link-changed", "The link changed during the upload. Try again."),
  );
}

export function sealSubmission(supplier: Caller, found: FoundLink, submission: Submission): Task<ReportRow> {
  return Effect.gen(function* () {
    if (closedLinkError(found.link)) return yield* repeatOrRefuse(supplier, found, submission.file.sha256);
    const database = yield* Database;
    const { sealed } = yield* Storage;
    const report = yield* storeSubmission(supplier, found, submission);

    // Delete the files only if we are sure that no report was saved. After an outage, the commit may have succeeded.
    const discardFiles = Effect.ignore(sealed.delete([originalKey(report.id), ciphertextKey(report.id)]));
    const jobIds = yield* database
      .transaction(() => commitSeal(supplier, report, found.link.id))
      .pipe(Effect.tapError((error) => (error instanceof Refusal ? discardFiles : Effect.void)));
    if (jobIds === null) {
      yield* discardFiles;
      return yield* repeatOrRefuse(supplier, yield* findLink(supplier, found.link.token), report.fileHash);
    }
    yield* dispatchJobs(jobIds);
    return report;
  });
}
