// Reading and assessing a 10 MiB ledger, against a bare Papa Parse pass. Exits 1 on a missed target.
import { spawnSync } from "node:child_process";
import Papa from "papaparse";
import { analyzeFile } from "../src/core/assessment/analyze.ts";
import { LIMITS } from "../src/core/reading/limits.ts";

const TARGETS = { timesPapa: 3, heapMb: 64, timesOneMib: 12 };
const ROUNDS = 9;
const KINDS = [
  ["Scope 1 emissions", "tCO2e"],
  ["Scope 2 emissions (market-based)", "kg CO2e"],
  ["Electricity consumption", "kWh"],
  ["Water withdrawal", "m3"],
  ["Hazardous waste", "kg"],
];

/** Daily rows for 200 sites. Gives the bytes, and the Scope 1 total that a right reading must find. */
function ledger(size: number): { bytes: Uint8Array; scope1: number } {
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(size);
  let length = encoder.encodeInto("Date,Site,Metric,Value,Unit\n", bytes).written;
  let cents = 0;
  for (let row = 0; length < size - 100; row++) {
    const [metric, unit] = KINDS[row % KINDS.length] as string[];
    const date = new Date(Date.UTC(2023, 0, 1 + ((row * 7) % 731))).toISOString().slice(0, 10);
    const value = (row * 7919) % 100_000;
    if (row % KINDS.length === 0) cents += value;
    const line = `${date},Plant ${Math.floor(row / KINDS.length) % 200},${metric},${(value / 100).toFixed(2)},${unit}\n`;
    length += encoder.encodeInto(line, bytes.subarray(length)).written;
  }
  return { bytes: bytes.subarray(0, length), scope1: cents / 100 };
}

function analyze({ bytes, scope1 }: ReturnType<typeof ledger>): void {
  const facts = analyzeFile(bytes).facts.filter(({ metric }) => metric === "ghg.scope1");
  const sum = facts.reduce((all, { value }) => all + value, 0);
  if (Math.abs(sum - scope1) > 0.01) throw new Error(`Scope 1 was read as ${sum}, not ${scope1}.`);
}

/** The least CPU time of each job, in ms. The jobs take turns, so that a busy machine slows them alike. */
function bestTimes(jobs: (() => void)[]): number[] {
  const best = jobs.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    jobs.forEach((job, i) => {
      const before = process.threadCpuUsage();
      job();
      const { user, system } = process.threadCpuUsage(before);
      best[i] = Math.min(best[i] as number, (user + system) / 1000);
    });
  }
  return best;
}

/** V8 ends a process whose heap outgrows its limit, so finishing under that limit is the measure. */
function fitsHeap(megabytes: number): boolean {
  const flags = [`--max-old-space-size=${megabytes - 3}`, "--max-semi-space-size=1"];
  return spawnSync(process.execPath, [...flags, import.meta.filename, "--once"], { stdio: "ignore" }).status === 0;
}

const large = ledger(LIMITS.bytes);
if (process.argv.includes("--once")) {
  analyze(large);
} else {
  const small = ledger(LIMITS.bytes / 10);
  const papa = (): void => void Papa.parse(new TextDecoder().decode(large.bytes), { step: () => {} });
  const [bare = 0, tenMib = 0, oneMib = 0] = bestTimes([papa, () => analyze(large), () => analyze(small)]);
  const heap = [24, 32, 48, TARGETS.heapMb].find(fitsHeap);
  const results = [
    [
      tenMib / bare <= TARGETS.timesPapa,
      `${(tenMib / bare).toFixed(2)} times a bare Papa Parse pass (${tenMib.toFixed(0)} ms against ${bare.toFixed(0)} ms; at most ${TARGETS.timesPapa})`,
    ],
    [
      heap !== undefined,
      `${heap ? `within a ${heap}` : `beyond a ${TARGETS.heapMb}`} MB heap (at most ${TARGETS.heapMb})`,
    ],
    [
      tenMib / oneMib <= TARGETS.timesOneMib,
      `${(tenMib / oneMib).toFixed(1)} times as long as 1 MiB (${oneMib.toFixed(0)} ms; at most ${TARGETS.timesOneMib})`,
    ],
  ] as const;
  console.log("Reading and assessing a 10 MiB ledger:");
  for (const [isMet, text] of results) console.log(`  ${isMet ? "ok    " : "MISSED"} ${text}`);
  process.exitCode = results.every(([isMet]) => isMet) ? 0 : 1;
}
