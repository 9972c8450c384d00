import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CliError } from "./cli-error.ts";

type EndSignal = "SIGQUIT" | "SIGKILL";

/** Tells a process from a later one with the same id. Empty once it has ended. */
function startTimeOf(pid: number): string {
  if (process.platform !== "linux")
    return spawnSync("ps", ["-o", "lstart=", "-p", `${pid}`], { encoding: "utf8" }).stdout?.trim() ?? "";
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
    const boot = "/proc/sys/kernel/random/boot_id";
    // A killed process shows as a zombie while its other threads still hold its port.
    const hasEnded = fields[0] === "Z" && Number(fields[17]) <= 1;
    return hasEnded ? "" : `${existsSync(boot) ? readFileSync(boot, "utf8").trim() : ""} ${fields[19]}`;
  } catch {
    return "";
  }
}

/**
 * Ends `child` when this process dies, even by SIGKILL: a shell waits on a pipe that only our death closes.
 * In case the shell is killed too, a note in `folder` lets the next start find the child.
 */
export function killWithThisProcess(child: ChildProcess, name: string, signal: EndSignal, folder: string): void {
  // Windows ends children with their parent by itself.
  if (child.pid === undefined || process.platform === "win32") return;
  const note = join(folder, `${name}.process`);
  writeFileSync(note, JSON.stringify({ pid: child.pid, birth: startTimeOf(child.pid), signal }));
  const watcher = spawn("/bin/sh", ["-c", `read -r _ || kill -s ${signal.slice(3)} ${child.pid}`], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  watcher.stdin.on("error", () => {});
  child.once("exit", () => {
    rmSync(note, { force: true });
    watcher.stdin.end("\n");
  });
}

function readNote(path: string): { pid: number; birth: string; signal: EndSignal } | null {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return null;
  }
}

/** Ends what an earlier server left running. The caller must hold the folder's lock. */
export async function killOrphans(folder: string): Promise<void> {
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".process"))) {
    const note = readNote(join(folder, name));
    const deadline = Date.now() + 20_000;
    while (note?.birth && startTimeOf(note.pid) === note.birth) {
      if (Date.now() > deadline) throw new CliError(`Process ${note.pid} still uses ${folder} and will not stop.`);
      try {
        process.kill(note.pid, note.signal);
      } catch {
        // It ended meanwhile, or the deadline will name it.
      }
      await sleep(50);
    }
    rmSync(join(folder, name), { force: true });
  }
}
