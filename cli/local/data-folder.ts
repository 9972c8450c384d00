import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateSigningKey } from "../../src/core/proof/note.ts";
import { CliError } from "./cli-error.ts";
import { waitForLock } from "./lock.ts";
import { killOrphans } from "./orphans.ts";

export interface Secrets {
  readonly BETTER_AUTH_SECRET: string;
  readonly LOG_SIGNING_KEY: string;
  readonly DATABASE_PASSWORD: string;
}

/** Locks the folder against other Aletheia processes, and returns a function that releases the lock. */
export async function lockDataFolder(
  folder: string,
  remedy = "stop it, or choose another folder with --data",
): Promise<() => void> {
  let release: (() => void) | null;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // Wait two seconds, in case a server that uses this folder is just shutting down.
    release = await waitForLock(join(folder, "lock"), 2000);
  } catch (error) {
    throw new CliError(`${folder} cannot be used as the data folder (${(error as Error).message}).`);
  }
  if (!release) throw new CliError(`Another Aletheia is using ${folder}: ${remedy}.`);
  await killOrphans(folder);
  return release;
}

export async function generateSecrets(): Promise<Secrets> {
  return {
    BETTER_AUTH_SECRET: randomBytes(32).toString("hex"),
    LOG_SIGNING_KEY: await generateSigningKey(`aletheia.localhost/${randomBytes(6).toString("hex")}`),
    DATABASE_PASSWORD: randomBytes(24).toString("hex"),
  };
}

/**
 * Reads the folder's secrets, and generates them on first use. They must not change: sessions and receipts depend on
 * them.
 */
export async function folderSecrets(folder: string): Promise<Secrets> {
  const path = join(folder, "secrets.json");
  if (!existsSync(path)) {
    if (existsSync(join(folder, "postgres")))
      throw new CliError(`${path} is missing, and the data beside it cannot be opened without it.`);
    writeFileSync(`${path}.part`, JSON.stringify(await generateSecrets(), null, 2), { mode: 0o600, flush: true });
    renameSync(`${path}.part`, path);
  }
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    throw new CliError(`${path} cannot be read: put it back from a backup.`);
  }
}
