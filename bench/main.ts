// Usage: `npm run bench [-- NAME…]`. Each benchmark runs in its own process, so that it starts with a clean heap.
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";

const BENCHMARKS = [
  "reading",
  "latency",
  "dashboard",
  "growth",
  "portfolio",
  "sealing",
  "memory",
  "startup",
  "uploads",
  "footprint",
  "overview",
  "pdf",
];
const TIMEOUT_MS = 5 * 60_000;

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${BENCHMARKS.join(", ")}.`);
  process.exit(1);
}

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
const failed = (asked.length > 0 ? asked : BENCHMARKS).filter((name) => {
  console.log(`\n${name}`);
  const script = join(import.meta.dirname, `${name}.ts`);
  return spawnSync(process.execPath, [script], { stdio: "inherit", timeout: TIMEOUT_MS }).status !== 0;
});
console.log(failed.length > 0 ? `\nMissed a target or did not finish: ${failed.join(", ")}` : "\nEvery target is met.");
process.exitCode = failed.length > 0 ? 1 : 0;
