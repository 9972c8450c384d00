import { and, eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import { jobs } from "../../platform/jobs/tables.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import { originalKey } from "../reports/files.ts";
import { findReport } from "../reports/find.ts";
import { discardCopies } from "../reports/storage/temporary.ts";
import { reports } from "../reports/tables.ts";

export function deleteCheck(caller: Caller, reportId: string): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { sealed } = yield* Storage;
    const report = yield* findReport(caller, reportId);
    if (report.linkId) return yield* refuse(409, "sealed", "A sealed report cannot be deleted. Correct it instead.");
    // Delete the files first. If deleting the row then fails, the user still sees the check and can try again.
    yield* sealed.delete([originalKey(report.id)]);
    yield* discardCopies(caller, report.fileHash);
    yield* database.transaction(() =>
      Effect.all([
        database.delete(jobs).where(and(eq(jobs.kind, "narrative"), eq(jobs.subject, report.id))),
        database.delete(reports).where(eq(reports.id, report.id)),
      ]),
    );
  });
}
