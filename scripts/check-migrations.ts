// Fails if the schema has changed without a migration. Otherwise each deploy would generate that migration again, under
// a new name, and the second deploy would fail.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { MIGRATIONS, ROOT } from "../cli/local/paths.ts";

// drizzle-kit accepts only a relative output folder, so the copy goes inside the checkout.
const copy = mkdtempSync(join(ROOT, ".migrations-"));
try {
  cpSync(MIGRATIONS, copy, { recursive: true });
  const args = ["generate", "--dialect", "postgresql", "--schema", "src/schema.ts", "--out", relative(ROOT, copy)];
  const kit = spawnSync(process.execPath, ["node_modules/drizzle-kit/bin.cjs", ...args], {
    cwd: ROOT,
    encoding: "utf8",
  });
  if (kit.status !== 0 || readdirSync(copy).length !== readdirSync(MIGRATIONS).length) {
    console.error(
      `${kit.status === 0 ? "" : kit.stdout + kit.stderr}src/schema.ts has changed without its migration: run \`npm run migration\` and commit the result.`,
    );
    process.exitCode = 1;
  }
} finally {
  rmSync(copy, { recursive: true, force: true });
}
