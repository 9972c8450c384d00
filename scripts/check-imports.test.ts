import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findViolations } from "./imports/rules.ts";

const ORDER = { src: ["core", "platform", "features"], "src/features": ["low", "high"] };

/** Takes imports as "from > to", and gives the first line of each message. */
function check(imports: string[]) {
  const parsed = imports.map((each) => each.split(" > ")).map(([from, to]) => ({ from, to }));
  return findViolations(parsed, { order: ORDER }).map((message) => message.split("\n")[0]);
}

test.each([
  ["two folders", ["web/a/1.ts > web/b/1.ts", "web/b/2.ts > web/a/2.ts"], "In web, a cycle: a → b → a"],
  [
    "three folders",
    ["web/a/1.ts > web/b/1.ts", "web/b/2.ts > web/c/1.ts", "web/c/2.ts > web/a/2.ts"],
    "In web, a cycle: a → b → c → a",
  ],
  ["folders, by their subfolders", ["a/x/1.ts > b/y/1.ts", "b/z/1.ts > a/w/1.ts"], "In ., a cycle: a → b → a"],
  ["deep subfolders", ["a/b/c/1.ts > a/b/d/1.ts", "a/b/d/2.ts > a/b/c/2.ts"], "In a/b, a cycle: c → d → c"],
  ["a folder and its subfolder", ["a/1.ts > a/b/1.ts", "a/b/2.ts > a/2.ts"], "In a, a cycle: * → b → *"],
])("finds a cycle of %s", (_what, imports, message) => {
  expect(check(imports)).toEqual([message]);
});

test("two paths to one folder are not a cycle", () => {
  expect(check(["a/1.ts > b/1.ts", "a/1.ts > c/1.ts", "b/1.ts > c/1.ts", "c/1.ts > c/2.ts"])).toEqual([]);
});

test("an import must follow the stated order, even where it closes no cycle", () => {
  expect(check(["src/features/high/1.ts > src/features/low/1.ts", "src/app.ts > src/core/1.ts"])).toEqual([]);
  expect(check(["src/features/low/1.ts > src/features/high/1.ts"])).toEqual([
    "In src/features, low comes before high:",
  ]);
  expect(check(["src/features/new/1.ts > src/features/low/1.ts"])).toEqual([
    "src/features/new has no place in the order of folders.",
  ]);
});

test("a feature may import any table definition, but the platform may not import a feature's", () => {
  expect(check(["src/features/low/1.ts > src/features/high/tables.ts"])).toEqual([]);
  expect(check(["src/platform/1.ts > src/features/low/tables.ts"])).toEqual([
    "In src, platform comes before features:",
  ]);
});

test.each([
  ['import type { B } from "../b/b.ts";', 1],
  ['export * from "../b/b.ts";', 1],
  ['await import("../b/b.ts");', 1],
  ['// import "../b/b.ts";', 0],
])("the command, where %s would close a cycle, exits with %i", (line, status) => {
  const root = mkdtempSync(join(tmpdir(), "aletheia-imports-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, source] of Object.entries({ "web/a/a.tsx": line, "web/b/b.ts": 'import "../a/other.ts";' })) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), source);
  }
  const run = spawnSync(process.execPath, [join(import.meta.dirname, "check-imports.ts"), root], { encoding: "utf8" });
  expect(run.status).toBe(status);
  expect(run.stderr.includes("web/a/a.tsx imports web/b/b.ts")).toBe(status === 1);
});
