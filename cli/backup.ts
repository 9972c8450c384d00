import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BACKED_UP, BACKUP_FORMAT, MANIFEST, parseArchiveArgs, tar } from "./local/archive.ts";
import { CliError } from "./local/cli-error.ts";
import { lockDataFolder } from "./local/data-folder.ts";

function createPrivately(path: string): number {
  try {
    return openSync(path, "w", 0o600);
  } catch (error) {
    throw new CliError(`The backup cannot be written there (${(error as Error).message}).`);
  }
}

export async function run(args: string[]): Promise<number> {
  const { file, folder } = parseArchiveArgs(args, "backup");
  if (!existsSync(join(folder, "postgres"))) throw new CliError(`${folder} holds no Aletheia data.`);
  if (existsSync(file)) throw new CliError(`${file} exists already: choose another name.`);

  // Lock the folder so that no server is running. The database and the files are then consistent with each other.
  const release = await lockDataFolder(folder, "stop it first");
  const draft = `${file}.part`;
  const descriptor = createPrivately(draft);
  try {
    writeFileSync(join(folder, MANIFEST), JSON.stringify({ format: BACKUP_FORMAT, madeAt: new Date() }));
    const members = [MANIFEST, ...BACKED_UP].filter((name) => existsSync(join(folder, name)));
    await tar(["-czf", draft, "-C", folder, ...members], "The backup could not be written");
    fsyncSync(descriptor);
    renameSync(draft, file);
  } finally {
    closeSync(descriptor);
    for (const path of [draft, join(folder, MANIFEST)]) rmSync(path, { force: true });
    release();
  }
  console.log(`Backed up ${folder} to ${file}. It holds the signing key: keep it private.`);
  return 0;
}
