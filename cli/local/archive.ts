import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { parseArgs, promisify } from "node:util";
import { CliError } from "./cli-error.ts";

/** The parts of a data folder that go into a backup. A backup is a .tar.gz of these and a manifest. */
export const BACKED_UP = ["objects", "demo-added", "secrets.json", "postgres"];
export const MANIFEST = "aletheia-backup.json";
export const BACKUP_FORMAT = 1;

export function parseArchiveArgs(args: string[], command: string): { file: string; folder: string } {
  const options = { data: { type: "string", default: ".aletheia" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [file, ...others] = positionals;
  if (!file || others.length > 0) throw new CliError(`Usage: aletheia ${command} FILE [--data .aletheia]`);
  return { file: resolve(file), folder: resolve(values.data) };
}

/** Uses the system's `tar`, which handles folders of any size. The backup can also be opened without Aletheia. */
export async function tar(args: string[], failure: string): Promise<void> {
  await promisify(execFile)("tar", args).catch((error) => {
    const reason = error.code === "ENOENT" ? "tar is not installed" : `${error.stderr}`.trim().split("\n")[0];
    throw new CliError(`${failure} (${reason}).`);
  });
}
