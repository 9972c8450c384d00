import { primaryKey, snakeCase, text } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/database/columns.ts";

/** Stands in `investorId` for an address that wants no such mail from anyone. */
export const EVERYONE = "*";

/** An address that gets no mail about one investor's requests. It needs no account. */
export const optOuts = snakeCase.table(
  "opt_outs",
  { address: text().notNull(), investorId: text().notNull(), createdAt: createdAt() },
  (table) => [primaryKey({ columns: [table.address, table.investorId] })],
);
