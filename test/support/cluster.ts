import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { prepareDatabase } from "../../cli/local/database.ts";
import { type Postgres, startPostgres } from "../../cli/local/postgres.ts";

export const TEMPLATE = "migrated";

/** Starts a temporary Postgres with one migrated database. Each test server gets a copy of that database. */
export async function startCluster(): Promise<Postgres> {
  const folder = mkdtempSync(join(tmpdir(), "aletheia-cluster-"));
  const postgres = await startPostgres({ folder, password: randomBytes(16).toString("hex"), throwaway: true });
  const stop = async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  };
  await prepareDatabase(postgres.url, TEMPLATE).catch(async (error) => {
    await stop();
    throw error;
  });
  return { url: postgres.url, stop };
}
