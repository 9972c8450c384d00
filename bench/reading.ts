// Reading and assessing a 10 MiB ledger and a data book, against bare passes of Papa Parse and SheetJS. Exits 1 on a missed target.
import { spawnSync } from "node:child_process";
import { read } from "@e965/xlsx";
import Papa from "papaparse";
import { analyzeFile } from "../src/core/assessment/analyze.ts";
import { LIMITS } from "../src/core/reading/model/limits.ts";
import { leastCpuTimes } from "./cpu-time.ts";
import { dataBook, GROUP_SCOPE_1 } from "./data-book.ts";
import { ms, report } from "./measure.ts";

const TARGETS = { timesPapa: 2, heapMb: 64, timesSheetJs: 1.5, timesATenth: 12 };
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

/** V8 ends a process whose heap outgrows its limit, so finishing under that limit is the measure. */
function fitsHeap(megabytes: number): boolean {
  const flags = [`--max-old-space-size=${megabytes - 3}`, "--max-semi-space-size=1"];
  return spawnSync(process.execPath, [...flags, import.meta.filename, "--once"], { stdio: "ignore" }).status === 0;
}

async function measureLedger(): Promise<void> {
  const [large, small] = [ledger(LIMITS.bytes), ledger(LIMITS.bytes / 10)];
  const papa = (): void => void Papa.parse(new TextDecoder().decode(large.bytes), { step: () => {} });
  const [bare = 0, tenMib = 0, oneMib = 0] = await leastCpuTimes(ROUNDS, [
    papa,
    () => analyze(large),
    () => analyze(small),
  ]);
  console.log("Reading and assessing a 10 MiB ledger:");
  report(
    "times a bare Papa Parse pass",
    tenMib / bare,
    { atMost: TARGETS.timesPapa },
    `${ms(tenMib)} against ${ms(bare)}`,
  );
  report("MB of heap that it fits in", [24, 32, 48, TARGETS.heapMb].find(fitsHeap) ?? Infinity, {
    atMost: TARGETS.heapMb,
  });
  report("times as long as 1 MiB", tenMib / oneMib, { atMost: TARGETS.timesATenth }, `${ms(oneMib)} for 1 MiB`);
}

function analyzeBook(bytes: Uint8Array): void {
  const fact = analyzeFile(bytes).facts.find(({ metric, period }) => metric === "ghg.scope1" && period === "2024");
  if (fact?.value !== GROUP_SCOPE_1) throw new Error(`Scope 1 was read as ${fact?.value}, not ${GROUP_SCOPE_1}.`);
}

async function measureDataBook(): Promise<void> {
  const [book, few, many] = await Promise.all([dataBook(50), dataBook(LIMITS.sheets / 10), dataBook(LIMITS.sheets)]);
  const jobs = [book, few, many].map((bytes) => (): void => analyzeBook(bytes));
  const [bare = 0, whole = 0, ofFew = 0, ofMany = 0] = await leastCpuTimes(ROUNDS, [() => void read(book), ...jobs]);
  console.log("Reading and assessing a data book of 50 sheets:");
  report(
    "times a bare SheetJS parse",
    whole / bare,
    { atMost: TARGETS.timesSheetJs },
    `${ms(whole)} against ${ms(bare)}`,
  );
  const detail = `${ms(ofMany)} against ${ms(ofFew)}`;
  report(
    `times as long for ${LIMITS.sheets} sheets as for a tenth of them`,
    ofMany / ofFew,
    { atMost: TARGETS.timesATenth },
    detail,
  );
}

if (process.argv.includes("--once")) analyze(ledger(LIMITS.bytes));
else {
  await measureLedger();
  await measureDataBook();
}
