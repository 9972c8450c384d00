import { PgClient } from "@effect/sql-pg";
import { type EffectPgDatabase, makeWithDefaults } from "drizzle-orm/effect-postgres";
import { Context, Layer, Redacted } from "effect";

/** Any query that runs inside `database.transaction` is part of that transaction, even in a called function. */
export class Database extends Context.Service<Database, EffectPgDatabase>()("Database") {}

/**
 * Opens one connection when it is first needed. A Worker cannot share a socket between requests, and Hyperdrive pools
 * the connections for us.
 */
export function databaseLayer(connectionString: string): Layer.Layer<Database> {
  const client = PgClient.layer({
    url: Redacted.make(connectionString),
    maxConnections: 1,
    connectTimeout: "10 seconds",
    // The connection lasts for only one request, so a prepared statement would never be reused.
    prepare: false,
  });
  return Layer.effect(Database, makeWithDefaults()).pipe(Layer.provide(client), Layer.orDie);
}
