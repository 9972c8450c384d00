import { execFile, execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { ROOT } from "../../cli/local/paths.ts";
import type { Cloud } from "./cloud/cloud.ts";

const SOURCES = ["alchemy.run.ts", "package.json", "package-lock.json", "tsconfig.json", "vite.config.ts"];
const FOLDERS = ["bin", "cli", "migrations", "scripts", "src", "stack", "web"];

export const hasCommit = (commit: string) => spawnSync("git", ["cat-file", "-e", commit], { cwd: ROOT }).status === 0;

/**
 * Copies the checkout, or one of its commits, without `.env` or build output. It turns off Alchemy's telemetry and
 * version check.
 */
export function scratchCheckout(folder: string, commit?: string) {
  const root = join(folder, "checkout");
  const names = [...SOURCES, ...FOLDERS];
  mkdirSync(root, { recursive: true });
  if (commit) {
    const archive = execFileSync("git", ["archive", commit, ...names], { cwd: ROOT, maxBuffer: 2 ** 28 });
    execFileSync("tar", ["-x"], { cwd: root, input: archive });
  } else for (const name of names) cpSync(join(ROOT, name), join(root, name), { recursive: true });
  symlinkSync(realpathSync(join(ROOT, "node_modules")), join(root, "node_modules"));
  mkdirSync(join(root, ".alchemy"));
  writeFileSync(join(root, ".alchemy/version-check.json"), JSON.stringify({ checkedAt: Date.now() }));
  const env = {
    // Use the machine's own Node, which may be version 20, and not the one in node_modules.
    PATH: process.env.PATH.split(delimiter)
      .filter((path) => !path.includes("node_modules"))
      .join(delimiter),
    npm_config_update_notifier: "false",
    HOME: join(folder, "home"),
    ALCHEMY_HOME: join(folder, "home/alchemy"),
    XDG_STATE_HOME: join(folder, "home/state"),
    ALCHEMY_TELEMETRY_DISABLED: "1",
    NO_COLOR: "1",
  };
  return { root, env };
}

/** Runs `npx alchemy` against the stand-in cloud, without a terminal. */
export function alchemyIn({ root, env }: ReturnType<typeof scratchCheckout>, cloud: Cloud) {
  const preload = `--import=${new URL("cloud/preload.js", import.meta.url)}`;
  const run = (command: string, variables: object) =>
    new Promise<{ ok: boolean; output: string }>((resolve) => {
      const options = {
        cwd: root,
        env: {
          ...env,
          REHEARSAL_CLOUD: cloud.url,
          NODE_OPTIONS: preload,
          NODE_EXTRA_CA_CERTS: cloud.certificate,
          ...variables,
        },
        timeout: 480_000,
      };
      execFile("npx", ["--no", "--", "alchemy", ...command.split(" ")], options, (error, stdout, stderr) =>
        resolve({ ok: !error, output: stripVTControlCharacters(stdout + stderr) }),
      );
    });
  return {
    /** Passes the credentials and settings as environment variables, as CI does. */
    asCi: (command: string, settings = {}) => run(command, { CI: "true", ...cloud.credentials, ...settings }),
    /** Passes the credentials and settings in a `.env` file made from `.env.example`, as a person would. */
    async asPerson(command: string, settings: object) {
      const values = { ...cloud.credentials, ...settings };
      const example = readFileSync(join(ROOT, ".env.example"), "utf8");
      writeFileSync(
        join(root, ".env"),
        example.replace(/^(\w+)=$/gm, (line, name) => line + (values[name] ?? "")),
      );
      return run(command, {}).finally(() => rmSync(join(root, ".env")));
    },
  };
}
