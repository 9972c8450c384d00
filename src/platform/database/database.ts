import { PgClient } from "@effect/sql-pg";
import { type EffectPgDatabase, makeWithDefaults } from "drizzle-orm/effect-postgres";
import { Context, Layer, Redacted } from "effect";

/** Queries made inside `database.transaction` join it, whichever function makes them. */
export class Database extends Context.Service<Database, EffectPgDatabase>()("Database") {}

/** One connection, opened on first use: sockets cannot outlive an event, and Hyperdrive does the pooling. */
export function databaseLayer(connectionString: string): Layer.Layer<Database> {
  const client = PgClient.layer({
    url: Redacted.make(connectionString),
    maxConnections: 1,
    connectTimeout: "10 seconds",
    // A connection that lives for one event would never use a prepared statement twice.
    prepare: false,
  });
  return Layer.effect(Database, makeWithDefaults()).pipe(Layer.provide(client), Layer.orDie);
}
