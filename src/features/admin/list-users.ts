import { and, count, desc, eq, ilike, or } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { isBanned } from "../accounts/users/banned.ts";
import { role } from "../accounts/users/forms.ts";

export const usersQuery = z.object({
  search: z.string().trim().max(200).default(""),
  only: z.enum(["investors", "suppliers", "admins", "banned"]).optional(),
  limit: z.coerce.number().int().min(1).max(200).default(25),
  offset: z.coerce.number().int().min(0).max(1_000_000_000).default(0),
});

export const usersPage = z.object({
  users: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      email: z.string(),
      emailVerified: z.boolean(),
      organisation: z.string().nullable(),
      role: role.nullable(),
      isAdmin: z.boolean(),
      ban: z.object({ reason: z.string().nullable(), expiresAt: z.string().nullable() }).nullable(),
      createdAt: z.string(),
    }),
  ),
  total: z.number(),
});

const FILTERS = {
  investors: eq(users.role, "investor"),
  suppliers: eq(users.role, "supplier"),
  admins: eq(users.adminRole, "admin"),
  banned: isBanned(users),
};

export function listUsers(query: z.output<typeof usersQuery>): Task<z.output<typeof usersPage>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const pattern = `%${query.search.replace(/[\\%_]/g, "\\$&")}%`;
    const matching = and(
      or(...[users.name, users.email, users.organisation].map((column) => ilike(column, pattern))),
      query.only && FILTERS[query.only],
    );
    const [all] = yield* database.select({ total: count() }).from(users).where(matching);
    const rows = yield* database
      .select({ user: users, banned: isBanned(users) })
      .from(users)
      .where(matching)
      .orderBy(desc(users.createdAt), users.id)
      .limit(query.limit)
      .offset(query.offset);
    return {
      total: all?.total ?? 0,
      users: rows.map(({ user, banned }) => ({
        id: user.id,
        name: user.name,
        email: user.email,
        emailVerified: user.emailVerified,
        organisation: user.organisation,
        role: user.role,
        isAdmin: user.adminRole === "admin",
        ban: banned ? { reason: user.banReason, expiresAt: user.banExpires?.toISOString() ?? null } : null,
        createdAt: user.createdAt.toISOString(),
      })),
    };
  });
}
