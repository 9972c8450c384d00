import { index, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/database/columns.ts";
import { teams } from "../teams/tables.ts";

/** What was done in a team, and by whom. The actor's name is copied, so that a row outlasts a member or a key. */
export const activity = snakeCase.table(
  "activity",
  {
    id: uuid().primaryKey().defaultRandom(),
    teamId: text()
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    actorKind: text({ enum: ["person", "key"] }).notNull(),
    actorId: text().notNull(),
    actorName: text().notNull(),
    action: text().notNull(),
    summary: text().notNull(),
    path: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.teamId, table.createdAt, table.id), index().on(table.actorId)],
);
