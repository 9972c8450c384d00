import { Effect } from "effect";
import { computeCid } from "../../core/proof/cid.ts";
import { encryptFile } from "../../core/proof/cipher.ts";
import type { Caller } from "../../platform/http/caller.ts";
import { freeBufferAfter } from "../../platform/runtime/memory-budget.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import type { Link } from "../links/tables.ts";
import { ciphertextKey, originalKey } from "../reports/files.ts";
import { statsOf } from "../reports/summary.ts";
import type { ReportRow } from "../reports/tables.ts";
import { analyzeSubmission } from "./analyze.ts";
import type { Submission } from "./submission.ts";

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
    const { sealed } = yield* Storage;
    const { file, confirmations } = submission;
    const link = request?.link ?? null;
    const id = crypto.randomUUID();
    const analysis = yield* analyzeSubmission(caller, link, submission);

    yield* sealed.put(originalKey(id), file.bytes, { sha256: file.sha256 });
    const pinned = link?.visibility === "confidential" ? yield* storeCiphertext(id, file.bytes) : null;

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
      fileSize: file.bytes.length,
      ipfsCid: pinned?.cid ?? (yield* Effect.promise(() => computeCid(file.bytes))),
      fileKey: pinned?.key ?? null,
      confirmations,
      analysis,
      stats: statsOf(analysis),
      uploadedAt: new Date(),
    };
  });
}
