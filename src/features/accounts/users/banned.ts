import { type AnyColumn, type SQL, sql } from "drizzle-orm";

/** An expired ban stays in the row until its owner next signs in. */
export function isBanned(user: { banned: AnyColumn; banExpires: AnyColumn }): SQL<boolean> {
  return sql<boolean>`(${user.banned} is true and coalesce(${user.banExpires} > now(), true))`;
}
