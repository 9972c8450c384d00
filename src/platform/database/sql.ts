import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "./database.ts";
import type { DatabaseError } from "./errors.ts";

/** Runs a statement that is written in SQL. The compiler cannot check `Row`, so a test must. */
export function queryRows<Row>(statement: SQL): Effect.Effect<Row[], DatabaseError, Database> {
  return Effect.gen(function* () {
    const database = yield* Database;
    return (yield* database.execute(statement, "objects")) as Row[];
  });
}

/** A time as `Date.toISOString` writes it. */
export function isoTime(time: SQLWrapper): SQL<string> {
  return sql`to_char(${time} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/** The rows of a query as one JSON array, so that several lists can be loaded in one statement. */
export function jsonRows(query: SQL): SQL {
  return sql`(select coalesce(json_agg(listed), '[]') from (${query}) listed)`;
}
