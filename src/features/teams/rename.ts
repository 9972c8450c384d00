import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { recordActivity } from "../activity/record.ts";
import { asManager } from "./lock.ts";
import { teams } from "./tables.ts";

/** Sealed reports keep the name that they were sealed with. */
export function renameTeam(caller: Caller, name: string): Task<void> {
  return asManager(caller, () =>
    Effect.gen(function* () {
      const database = yield* Database;
      yield* database.update(teams).set({ name, nameFrom: "team" }).where(eq(teams.id, caller.team.id));
      yield* recordActivity(caller, { action: "team.rename", summary: `named the team ${name}`, path: "/team" });
    }),
  );
}
