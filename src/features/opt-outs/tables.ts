import { primaryKey, snakeCase, text } from "drizzle-orm/pg-core";
import { createdAt } from "../../platform/database/columns.ts";

/** The value of `investorId` for an address that has opted out of mails from all investors. */
export const EVERYONE = "*";

/** Addresses that have opted out of the mails about an investor's requests. The address need not have an account. */
export const optOuts = snakeCase.table(
  "opt_outs",
  { address: text().notNull(), investorId: text().notNull(), createdAt: createdAt() },
  (table) => [primaryKey({ columns: [table.address, table.investorId] })],
);
