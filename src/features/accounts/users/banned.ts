import { type AnyColumn, type SQL, sql } from "drizzle-orm";

/** Also checks the expiry, because Better Auth clears an expired ban only when the user next signs in. */
export function isBanned(user: { banned: AnyColumn; banExpires: AnyColumn }): SQL<boolean> {
  return sql<boolean>`(${user.banned} is true and coalesce(${user.banExpires} > now(), true))`;
}
