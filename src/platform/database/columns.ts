import { type PgTimestampBuilder, type SetHasDefault, type SetNotNull, timestamp } from "drizzle-orm/pg-core";

/** Milliseconds, so that a stored time equals the JavaScript date that was signed or put in a cursor. */
export const instant = (): PgTimestampBuilder => timestamp({ withTimezone: true, precision: 3 });

export const createdAt = (): SetHasDefault<SetNotNull<PgTimestampBuilder>> => instant().notNull().defaultNow();
