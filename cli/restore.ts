import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { BACKED_UP, BACKUP_FORMAT, MANIFEST, parseArchiveArgs, tar } from "./local/archive.ts";
import { CliError } from "./local/cli-error.ts";
import { lockDataFolder } from "./local/data-folder.ts";

function checkUnpacked(draft: string, file: string): void {
  if (![MANIFEST, "secrets.json", "postgres"].every((name) => existsSync(join(draft, name))))
    throw new CliError(`${file} is not a backup made by \`aletheia backup\`.`);
  if (JSON.parse(readFileSync(join(draft, MANIFEST), "utf8")).format !== BACKUP_FORMAT)
    throw new CliError(`${file} was made by a newer Aletheia: upgrade to restore it.`);
}

export async function run(args: string[]): Promise<number> {
  const { file, folder } = parseArchiveArgs(args, "restore");
  if (!existsSync(file)) throw new CliError(`There is no file ${file}.`);

  const release = await lockDataFolder(folder);
  // Unpack into a temporary folder first, so that a damaged backup leaves no partial data behind.
  const draft = join(folder, "restoring");
  try {
    if (BACKED_UP.some((name) => existsSync(join(folder, name))))
      throw new CliError(`${folder} holds data already: move it away, or choose another folder with --data.`);
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { mode: 0o700 });
    await tar(["-xzf", file, "--no-same-owner", "-C", draft], `${file} is damaged, or is no backup`);
    checkUnpacked(draft, file);
    for (const name of BACKED_UP) if (existsSync(join(draft, name))) renameSync(join(draft, name), join(folder, name));
  } finally {
    rmSync(draft, { recursive: true, force: true });
    release();
  }
  console.log(`Restored ${file} to ${folder}.`);
  return 0;
}
