import { index, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { createdAt, instant } from "../../platform/database/columns.ts";
import { users } from "../accounts/tables.ts";
import { teams } from "../teams/tables.ts";

export const apiKeys = snakeCase.table(
  "api_keys",
  {
    id: uuid().primaryKey().defaultRandom(),
    teamId: text()
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    name: text().notNull(),
    access: text({ enum: ["read", "write"] }).notNull(),
    /** The key's SHA-256. A key has 192 random bits, so a slow password hash would add nothing. */
    hash: text().notNull().unique(),
    /** The key's last four characters, by which people tell their keys apart. */
    ending: text().notNull(),
    createdBy: text().references(() => users.id, { onDelete: "set null" }),
    lastUsedAt: instant(),
    revokedAt: instant(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.teamId, table.createdAt), index().on(table.createdBy)],
);
