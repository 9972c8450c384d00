import { desc, eq, sql } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { keyForm } from "./forms.ts";
import { apiKeys } from "./tables.ts";

const KEYS_LISTED = 100;

export const keySchema = z.object({
  id: z.uuid(),
  name: z.string(),
  access: keyForm.shape.access,
  ending: z.string().describe("The key's last four characters"),
  createdBy: z.string().nullable().describe("The address of the person who made it"),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable().describe("To the minute"),
  revokedAt: z.iso.datetime().nullable(),
});

/** The keys that work come first, and then the newest revoked ones. */
export function listKeys(teamId: string): Task<z.output<typeof keySchema>[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { id, name, access, ending, createdAt, lastUsedAt, revokedAt } = apiKeys;
    const keys = yield* database
      .select({ id, name, access, ending, createdBy: users.email, createdAt, lastUsedAt, revokedAt })
      .from(apiKeys)
      .leftJoin(users, eq(users.id, apiKeys.createdBy))
      .where(eq(apiKeys.teamId, teamId))
      .orderBy(sql`${revokedAt} is not null`, desc(createdAt))
      .limit(KEYS_LISTED);
    return keys.map((key) => ({
      ...key,
      createdAt: key.createdAt.toISOString(),
      lastUsedAt: key.lastUsedAt?.toISOString() ?? null,
      revokedAt: key.revokedAt?.toISOString() ?? null,
    }));
  });
}
