import { index, integer, json, primaryKey, snakeCase, text, uuid } from "drizzle-orm/pg-core";
import type { Confirmations } from "../../core/reading/model/confirmations.ts";
import { instant } from "../../platform/database/columns.ts";
import { links } from "../links/tables.ts";
import { teams } from "../teams/tables.ts";

/** A team's answer to a link, before it is submitted. Anyone can open a link with no address, so it may have several. */
export const drafts = snakeCase.table(
  "drafts",
  {
    linkId: uuid()
      .notNull()
      .references(() => links.id, { onDelete: "cascade" }),
    teamId: text()
      .notNull()
      .references(() => teams.id, { onDelete: "cascade" }),
    /** The address that the team handed the request to. Its owner can take the draft over while the link is theirs. */
    handedTo: text(),
    /** Counts the saves, so that a device that missed one cannot overwrite it. */
    version: integer().notNull(),
    /** These four are null in a draft with no file. The key is that of a copy, or of a sealed report's original. */
    fileKey: text(),
    fileName: text(),
    fileHash: text(),
    fileSize: integer(),
    confirmations: json().$type<Confirmations>().notNull(),
    savedBy: text().notNull(),
    savedAt: instant().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.linkId, table.teamId] }),
    index().on(table.teamId),
    index().on(table.fileHash),
    index().on(table.fileKey),
  ],
);

export type DraftRow = typeof drafts.$inferSelect;
