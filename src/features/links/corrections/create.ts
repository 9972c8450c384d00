import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import type { Task } from "../../../platform/services/task.ts";
import { insertLinks } from "../create.ts";
import { transactionWithMail } from "../mail/queue.ts";
import type { LinkView } from "../schemas.ts";
import { viewOwnLinks } from "../view.ts";
import type { NewCorrection } from "./schemas.ts";
import { correctionIsOpen, lockCorrectable } from "./state.ts";
import { correctionRequests } from "./tables.ts";

/**
 * Creates a correction link for the supplier of a report, with the same year and visibility as the original link. If
 * the supplier had asked for one, that request is removed.
 */
export function createCorrection(investor: Caller, reportId: string, { note, dueAt }: NewCorrection): Task<LinkView> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const created = yield* transactionWithMail(
      Effect.gen(function* () {
        const { report, origin } = yield* lockCorrectable(investor, reportId);
        yield* database.delete(correctionRequests).where(eq(correctionRequests.reportId, report.id));
        return yield* insertLinks(investor, [
          {
            supplierName: origin.supplierName ?? report.supplierName,
            supplierEmail: report.supplierEmail?.toLowerCase(),
            period: origin.period,
            visibility: origin.visibility,
            supersedesId: report.id,
            note,
            dueAt,
          },
        ]);
      }),
    );
    const [link] = yield* viewOwnLinks(investor, created.links);
    return link ?? (yield* correctionIsOpen());
  });
}
