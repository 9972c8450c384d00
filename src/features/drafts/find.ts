import { and, desc, eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { links } from "../links/tables.ts";
import { NO_FILE } from "../uploads/no-file.ts";
import { isDraftOf } from "../uploads/previewed.ts";
import type { DraftView } from "./schemas.ts";
import { type DraftRow, drafts } from "./tables.ts";

/** The team's own draft for a link, or else the one that was handed to it. */
export function findDraft(caller: Caller, linkId: string): Task<DraftRow | null> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [found] = yield* database
      .select({ draft: drafts })
      .from(drafts)
      .innerJoin(links, eq(links.id, drafts.linkId))
      .where(and(eq(drafts.linkId, linkId), isDraftOf(caller)))
      .orderBy(desc(eq(drafts.teamId, caller.team.id)), desc(drafts.savedAt))
      .limit(1);
    return found?.draft ?? null;
  });
}

export function viewDraft(draft: DraftRow): DraftView {
  const { version, fileName, fileHash, fileSize, confirmations, savedAt, savedBy } = draft;
  const file = fileName !== null && fileSize !== null ? { name: fileName, size: fileSize } : null;
  return { version, previewId: fileHash ?? NO_FILE, file, confirmations, savedAt: savedAt.toISOString(), savedBy };
}
