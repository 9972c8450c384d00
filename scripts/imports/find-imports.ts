import { globSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync } from "rolldown/utils";
import type { Import } from "./rules.ts";

/** A test file may import anything, so it is not read. */
const TEST_FILE = /\.(test|spec)\.tsx?$/;

/** The paths that a module imports, including type imports, re-exports and `import("…")`. */
function specifiersIn(file: string, source: string): string[] {
  const { module, errors } = parseSync(file, source);
  if (errors[0]) throw new Error(`${file} cannot be parsed: ${errors[0].message}`);
  return [
    ...module.staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...module.staticExports.flatMap(({ entries }) => entries.flatMap((entry) => entry.moduleRequest?.value ?? [])),
    ...module.dynamicImports.map(({ moduleRequest }) => source.slice(moduleRequest.start + 1, moduleRequest.end - 1)),
  ];
}

/** Every import of one of our own files, in the given folders and directly in `root`. Paths are relative to `root`. */
export function findImports(root: string, folders: readonly string[]): Import[] {
  const patterns = ["*.ts", ...folders.map((folder) => `${folder}/**/*.{ts,tsx,js}`)];
  return globSync(patterns, { cwd: root })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => !TEST_FILE.test(file))
    .sort()
    .flatMap((from) =>
      [...new Set(specifiersIn(from, readFileSync(join(root, from), "utf8")))]
        .filter((specifier) => specifier.startsWith("."))
        .map((specifier) => ({ from, to: posix.join(posix.dirname(from), specifier) })),
    );
}
