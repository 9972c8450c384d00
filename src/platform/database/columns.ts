import { type PgTimestampBuilder, type SetHasDefault, type SetNotNull, timestamp } from "drizzle-orm/pg-core";

/** A timestamp with millisecond precision. That matches JavaScript dates, which we sign and use in page cursors. */
export const instant = (): PgTimestampBuilder => timestamp({ withTimezone: true, precision: 3 });

export const createdAt = (): SetHasDefault<SetNotNull<PgTimestampBuilder>> => instant().notNull().defaultNow();
