import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { computeCid } from "../../core/proof/cid.ts";
import { Database } from "../../platform/database/database.ts";
import { isPinningConfigured } from "../../platform/ipfs/lighthouse.ts";
import type { JobHandler } from "../../platform/jobs/handler.ts";
import { JobFailure } from "../../platform/runtime/errors.ts";
import { freeBufferAfter, withTransferBudget } from "../../platform/runtime/memory-budget.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import { ciphertextKey, originalKey } from "../reports/files.ts";
import { reports } from "../reports/tables.ts";
import { pinBytes } from "./pin.ts";
import { pins } from "./tables.ts";

function pinReport(reportId: string): Task<void, JobFailure> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { sealed } = yield* Storage;
    const { visibility, ipfsCid, fileSize } = reports;
    const [report] = yield* database
      .select({ visibility, ipfsCid, fileSize, pinned: pins.matches })
      .from(reports)
      .leftJoin(pins, eq(pins.reportId, reports.id))
      .where(eq(reports.id, reportId));
    if (!report || report.visibility === "private") {
      return yield* new JobFailure({ message: "There is no sealed report to pin.", permanent: true });
    }
    if (report.pinned) return;

    const upload = Effect.gen(function* () {
      const stored = yield* sealed.get(
        report.visibility === "public" ? originalKey(reportId) : ciphertextKey(reportId),
      );
      const bytes = stored && (yield* stored.bytes);
      // Publishing to IPFS cannot be undone, so first make sure that these are exactly the sealed bytes.
      if (!bytes || (yield* Effect.promise(() => computeCid(bytes))) !== report.ipfsCid) {
        return yield* new JobFailure({ message: "The stored file is missing or changed, so it was not pinned." });
      }
      return yield* freeBufferAfter(bytes, pinBytes(bytes, report.ipfsCid));
    });
    const { cid, mismatch } = yield* withTransferBudget(report.fileSize, upload);
    const pin = { cid, matches: mismatch === null };
    yield* database
      .insert(pins)
      .values({ reportId, ...pin })
      .onConflictDoUpdate({ target: pins.reportId, set: pin });
    if (mismatch) return yield* mismatch;
  });
}

export const pinReportJob: JobHandler = { isConfigured: isPinningConfigured, run: (job) => pinReport(job.subject) };
