// Plain JavaScript with no dependencies: it runs under Node 20, before anything is installed.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const NEEDED_NODE = 24;

export const IS_NEW_ENOUGH = Number.parseInt(process.versions.node, 10) >= NEEDED_NODE;

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @returns {string | undefined} The binary of the `node` package, which its install script fetches. */
export function packagedNode() {
  const folders = createRequire(import.meta.url).resolve.paths("node") ?? [];
  const binary = process.platform === "win32" ? "node.exe" : "node";
  return folders.map((folder) => join(folder, "node/bin", binary)).find((path) => existsSync(path));
}

/** @returns {string} The id of our parent process and, on Linux, that of its parent if ours is npm's shell. */
function parentProcessIds() {
  try {
    const underShell = readFileSync(`/proc/${process.ppid}/stat`, "utf8").match(/\((?:da|ba)?sh\) \S (\d+)/);
    return `${process.ppid} ${underShell?.[1]}`;
  } catch {
    return `${process.ppid}`;
  }
}

/**
 * npm does not pass signals on to us. So watch our parent processes, and stop as if by SIGTERM when npm has gone.
 * @returns {void}
 */
function endWithNpm() {
  if (!/^("?aletheia\b|node scripts\/run\.js )[^&]*$/.test(process.env.npm_lifecycle_script ?? "")) return;
  const atStart = parentProcessIds();
  setInterval(() => parentProcessIds() !== atStart && process.kill(process.pid, "SIGTERM"), 250).unref();
}

/**
 * Runs a module in this process if this Node is new enough. Otherwise runs it with the Node from the `node` package.
 * @param {URL} entry
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function launch(entry, args) {
  const argv = [fileURLToPath(entry), ...args];
  endWithNpm();
  if (IS_NEW_ENOUGH) {
    process.argv = [process.execPath, ...argv];
    await import(entry.href);
    return;
  }
  const node =
    packagedNode() ??
    fail(
      `Aletheia's own Node ${NEEDED_NODE} is missing: install again with install scripts allowed, or use Node ${NEEDED_NODE}.`,
    );
  const PATH = `${dirname(node)}${delimiter}${process.env.PATH}`;
  const child = spawn(node, argv, {
    stdio: "inherit",
    env: { ...process.env, PATH, ALETHEIA_LAUNCHER: `${process.pid}` },
  });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]))
    process.on(signal, () => child.kill(signal));
  child.on("error", (error) => fail(`${node} did not start: ${error.message}`));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal ?? "SIGTERM"]));
}
