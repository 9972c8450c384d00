import { snakeCase, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import { createdAt } from "../../platform/database/columns.ts";
import { teams } from "../teams/tables.ts";

/** A team's own lists of metrics. A link copies the list, so changing a preset changes no request. */
export const presets = snakeCase.table(
  "presets",
  {
    id: uuid().primaryKey().defaultRandom(),
    teamId: text()
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    name: text().notNull(),
    metrics: text().$type<MetricId>().array().notNull(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex().on(table.teamId, table.name)],
);
