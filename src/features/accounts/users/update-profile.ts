import { eq } from "drizzle-orm";
import { Effect } from "effect";
import type { z } from "zod";
import { Database } from "../../../platform/database/database.ts";
import type { Viewer } from "../../../platform/http/viewer.ts";
import type { Task } from "../../../platform/services/task.ts";
import { users } from "../tables.ts";
import type { profileForm } from "./forms.ts";

/** A field that is left out stays as it is. Sealed reports keep the names that they were sealed with. */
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
