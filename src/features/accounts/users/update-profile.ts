import { eq } from "drizzle-orm";
import { Effect } from "effect";
import type { z } from "zod";
import { Database } from "../../../platform/database/database.ts";
import type { Viewer } from "../../../platform/http/viewer.ts";
import type { Task } from "../../../platform/services/task.ts";
import { users } from "../tables.ts";
import type { profileForm } from "./forms.ts";

/** Fields that are left out keep their value. Reports that are already sealed keep the old names. */
export function updateProfile(
  viewer: Viewer,
  { name = viewer.name, organisation = viewer.organisation }: z.output<typeof profileForm>,
): Task<Pick<Viewer, "name" | "organisation">> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const profile = { name, organisation: organisation || null };
    yield* database
      .update(users)
      .set({ ...profile, updatedAt: new Date() })
      .where(eq(users.id, viewer.id));
    return profile;
  });
}
