import { Effect } from "effect";
import { analyzeFile } from "../../core/assessment/analyze.ts";
import { computeCid } from "../../core/proof/cid.ts";
import { encryptFile } from "../../core/proof/cipher.ts";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import { Refusal, refuse } from "../../platform/runtime/errors.ts";
import { freeBufferAfter } from "../../platform/runtime/memory-budget.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import { earlierFacts } from "../counting/earlier.ts";
import type { Link } from "../links/tables.ts";
import { ciphertextKey, originalKey } from "../reports/files.ts";
import { withOpened } from "../reports/reading.ts";
import { loadedSource } from "../reports/storage/source-file.ts";
import { statsOf } from "../reports/summary.ts";
import type { ReportRow } from "../reports/tables.ts";
import type { Submission } from "./submission.ts";

const NOTHING_TO_SUBMIT = refuse(400, "file-missing", "There is nothing to submit. Add a file, or type a figure.");

function isBlank({ origin, confirmations }: Submission): boolean {
  return origin === "written" && !confirmations.entries?.length && !confirmations.unavailable?.length;
}

/**
 * Encrypts the file with a new key and stores the result, so that the job pins exactly the bytes whose CID is sealed.
 */
function storeCiphertext(reportId: string, bytes: Uint8Array): Task<{ key: string; cid: string }> {
  return Effect.gen(function* () {
    const { sealed } = yield* Storage;
    const { key, ciphertext } = yield* Effect.promise(() => encryptFile(bytes));
    const cid = yield* Effect.promise(() => computeCid(ciphertext));
    yield* freeBufferAfter(ciphertext, sealed.put(ciphertextKey(reportId), ciphertext));
    return { key, cid };
  });
}

/** Analyses the file and stores its bytes in R2. Returns the report's row, which the caller must still insert. */
export function storeSubmission(
  caller: Caller,
  request: { link: Link; investorName: string } | null,
  submission: Submission,
): Task<ReportRow> {
  return Effect.gen(function* () {
    if (isBlank(submission)) return yield* NOTHING_TO_SUBMIT;
    const { sealed } = yield* Storage;
    const { file, confirmations } = submission;
    const link = request?.link ?? null;
    const id = crypto.randomUUID();
    // A private check is not compared with earlier reports.
    const earlier = link ? yield* earlierFacts(caller, link) : [];

    const { analysis, ipfsCid, fileKey } = yield* file.withBytes((bytes) =>
      Effect.gen(function* () {
        // The file is always read again here, so that what is sealed comes from these very bytes.
        const analysis = yield* withOpened(loadedSource(file, bytes), (opened) =>
          analyzeFile(opened, { confirmations, earlierFacts: earlier }),
        );
        yield* sealed.put(originalKey(id), bytes, { sha256: file.sha256 });
        const pinned = link?.visibility === "confidential" ? yield* storeCiphertext(id, bytes) : null;
        const ipfsCid = pinned?.cid ?? (yield* Effect.promise(() => computeCid(bytes)));
        return { analysis, ipfsCid, fileKey: pinned?.key ?? null };
      }),
    );

    return {
      id,
      linkId: link?.id ?? null,
      investorId: link?.investorId ?? null,
      investorName: request?.investorName ?? null,
      uploaderId: caller.actor.id,
      uploaderName: (!caller.team.hasOwnName && link?.supplierName) || caller.team.name,
      supersedesId: link?.supersedesId ?? null,
      visibility: link?.visibility ?? "private",
      fileName: file.name,
      fileHash: file.sha256,
      fileSize: file.size,
      ipfsCid,
      fileKey,
      confirmations,
      analysis,
      stats: statsOf(analysis),
      uploadedAt: new Date(),
    };
  });
}

/**
 * Runs the transaction that saves a stored report. If that is refused, the report's files are deleted again. After an
 * outage they stay, because the commit may have succeeded.
 */
export function commitOrDiscard<A>(report: ReportRow, commit: Task<A>): Task<A> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { sealed } = yield* Storage;
    const discardFiles = Effect.ignore(sealed.delete([originalKey(report.id), ciphertextKey(report.id)]));
    return yield* database
      .transaction(() => commit)
      .pipe(Effect.tapError((error) => (error instanceof Refusal ? discardFiles : Effect.void)));
  });
}
