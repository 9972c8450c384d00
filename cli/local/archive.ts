import { execFile } from "node:child_process";
import { resolve } from "node:path";
import { parseArgs, promisify } from "node:util";
import { CliError } from "./cli-error.ts";

/** A backup is a gzipped tar of these, from a data folder at rest, and of the manifest. */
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

/** The system's tar streams a folder of any size, and the backup can be opened without Aletheia. */
export async function tar(args: string[], failure: string): Promise<void> {
  await promisify(execFile)("tar", args).catch((error) => {
    const reason = error.code === "ENOENT" ? "tar is not installed" : `${error.stderr}`.trim().split("\n")[0];
    throw new CliError(`${failure} (${reason}).`);
  });
}
