// A sealed report names the reader that read it, so one version must always give the same figures for a table.
// version-record.txt holds that version, then for each example a hash of its table and a hash of its facts.
//
// After adding an example or raising READER_VERSION, rewrite the record with:
//
//   npm exec -- vitest run --project=unit test/reading/version.test.ts --update
//
// That never alters an entry under the same version. While a version is unreleased, delete the record to start afresh.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Fact } from "../../src/core/reading/model/types.ts";
import { READER_VERSION, readTable } from "../../src/core/reading/read.ts";
import { loadExamples } from "./examples.ts";

const RECORD = `${import.meta.dirname}/version-record.txt`;

interface Result {
  name: string;
  csv: string;
  facts: Fact[];
}

const shortHash = (text: string) => createHash("sha256").update(text).digest("hex").slice(0, 8);
const hashOfFacts = (facts: Fact[]) =>
  shortHash(
    facts
      .map(({ metric, period, value, unit }) => `${metric} ${period} ${value} ${unit}`)
      .sort()
      .join("\n"),
  );
const resultOf = (name: string, csv: string): Result => ({
  name,
  csv,
  facts: readTable(new TextEncoder().encode(csv)).facts,
});

/** The record with the new examples added. It throws if a recorded table now gives other figures. */
function extendRecord(record: string, version: string, results: Result[]): string {
  const [heading, ...lines] = record.trim().split("\n");
  const kept = heading === `reader ${version}` ? lines : [];
  const entries = new Map(kept.map((line) => line.split(" ") as [string, string]));
  const changed: string[] = [];
  for (const { name, csv, facts } of results) {
    const [table, figures] = [shortHash(csv), hashOfFacts(facts)];
    if ((entries.get(table) ?? figures) !== figures) changed.push(name);
    entries.set(table, figures);
  }
  if (changed.length > 0)
    throw new Error(`Raise READER_VERSION: reader ${version} gave other figures for ${changed.join("; ")}.`);
  return [`reader ${version}`, ...[...entries].map((entry) => entry.join(" ")).sort(), ""].join("\n");
}

test("the examples give the figures that are recorded for this version of the reader", async () => {
  const results = loadExamples().map(({ name, csv }) => resultOf(name, csv));
  const record = extendRecord(existsSync(RECORD) ? readFileSync(RECORD, "utf8") : "", READER_VERSION, results);
  await expect(record, "No figure changed, but the record is behind: run with --update").toMatchFileSnapshot(RECORD);
});

describe("the record", () => {
  const kiln = resultOf("the kiln", "Metric,2024\nScope 1 (tCO2e),120");
  const record = extendRecord("", "7", [kiln]);
  const withChange = (change: Partial<Fact>) => ({
    ...kiln,
    facts: kiln.facts.map((fact) => ({ ...fact, ...change })),
  });

  test.each([
    ["another value", withChange({ value: 120.001 })],
    ["another year", withChange({ period: "2023" })],
    ["another metric", withChange({ metric: "ghg.total" })],
    ["a lost unit", withChange({ unit: null })],
    ["a lost fact", { ...kiln, facts: [] }],
  ])("takes %s only under a new version", (_name, result) => {
    expect(() => extendRecord(record, "7", [result])).toThrow(/Raise READER_VERSION.*the kiln/);
    expect(extendRecord(record, "8", [result])).toMatch(/^reader 8\n\w{8} \w{8}\n$/);
  });

  test("takes a new example under the same version, and keeps its old entries", () => {
    const extended = extendRecord(record, "7", [resultOf("the office", "Metric,2024\nEmployees,9")]);
    expect(extended.split("\n")).toEqual(expect.arrayContaining(record.split("\n")));
    expect(extended).toMatch(/^reader 7\n(\w{8} \w{8}\n){2}$/);
  });

  test("is the same when an example is renamed", () => {
    expect(extendRecord(record, "7", [{ ...kiln, name: "the oven" }])).toBe(record);
  });
});
