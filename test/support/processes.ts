import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** Builds the output of `ps` from /proc, for Linux images that do not have `ps`. */
function linesFromProc() {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      const [state, parent] = readFileSync(`/proc/${pid}/stat`, "utf8")
        .replace(/^.*\) /s, "")
        .split(" ");
      return [`${pid} ${parent} ${state} ${readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ")}`];
    } catch {
      return [];
    }
  });
}

function liveProcesses() {
  const lines =
    process.platform === "linux"
      ? linesFromProc()
      : execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" }).split("\n");
  return lines
    .map((line) => line.match(/^\s*(\d+)\s+(\d+)\s+([^Z\s]\S*)\s+(.*)/))
    .filter(Boolean)
    .map(([, pid, parent, , command]) => ({ pid: Number(pid), parent: Number(parent), command }));
}

/** A process and all its descendants. */
export function familyOf(pid: number, all = liveProcesses()): typeof all {
  const children = all.filter((one) => one.parent === pid);
  return [...all.filter((one) => one.pid === pid), ...children.flatMap((child) => familyOf(child.pid, all))];
}

export function stillRunning(family: { pid: number }[]) {
  return liveProcesses().filter(({ pid }) => family.some((member) => member.pid === pid));
}
