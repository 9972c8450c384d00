import { readMigrationFiles } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import pg from "pg";
import { CliError } from "./cli-error.ts";
import { MIGRATIONS } from "./paths.ts";

/** The Postgres role that the Worker uses. It owns the database but is not a superuser, the same as on Neon. */
export const OWNER = "aletheia";

export async function withClient<T>(url: string, use: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client(url);
  // Without a listener, a lost connection would crash the process. The running query still fails and reports it.
  client.on("error", () => {});
  await client.connect();
  try {
    return await use(client);
  } finally {
    await client.end();
  }
}

export function databaseUrl(clusterUrl: string, database: string, user = OWNER): string {
  return Object.assign(new URL(clusterUrl), { username: user, pathname: `/${database}` }).href;
}

async function refuseNewerData(client: pg.Client): Promise<void> {
  const { rows } = await client.query("SELECT to_regclass('drizzle.__drizzle_migrations') AS journal");
  if (!rows[0].journal) return;
  const known = readMigrationFiles({ migrationsFolder: MIGRATIONS }).map(({ name }) => name);
  const unknown = await client.query("SELECT name FROM drizzle.__drizzle_migrations WHERE name <> ALL($1)", [known]);
  if (unknown.rows[0])
    throw new CliError(
      `This data was written by a newer Aletheia (migration ${unknown.rows[0].name}): upgrade, or choose another folder with --data.`,
    );
}

/** Creates the database if it is missing, applies the migrations, and returns the URL that the Worker uses. */
export async function prepareDatabase(clusterUrl: string, name: string): Promise<string> {
  await withClient(clusterUrl, async (client) => {
    const password = client.escapeLiteral(new URL(clusterUrl).password);
    const role = await client.query("SELECT FROM pg_roles WHERE rolname = $1", [OWNER]);
    if (!role.rowCount) await client.query(`CREATE ROLE ${OWNER} LOGIN PASSWORD ${password}`);
    const database = await client.query("SELECT FROM pg_database WHERE datname = $1", [name]);
    if (!database.rowCount) await client.query(`CREATE DATABASE ${client.escapeIdentifier(name)} OWNER ${OWNER}`);
  });
  const url = databaseUrl(clusterUrl, name);
  await withClient(url, async (client) => {
    await refuseNewerData(client);
    await migrate(drizzle({ client }), { migrationsFolder: MIGRATIONS });
  });
  return url;
}
