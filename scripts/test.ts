import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { CliError } from "../cli/local/cli-error.ts";
import { ROOT } from "../cli/local/paths.ts";
import { ensureBrowser, PLAYWRIGHT } from "./ensure-browser.ts";

function passes(args: string[], env = process.env): boolean {
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit", env }).status === 0;
}

async function browserTestsPass(): Promise<boolean> {
  try {
    return passes([PLAYWRIGHT, "test"], { ...process.env, CHROMIUM_PATH: (await ensureBrowser()) ?? "" });
  } catch (error) {
    console.error(error instanceof CliError ? error.message : error);
    return false;
  }
}

const vitest = [join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--project=unit", "--project=api"];
// Run the browser tests even if the others fail, so that one run shows every failure.
const results = [passes(vitest), await browserTestsPass()];
process.exitCode = results.every(Boolean) ? 0 : 1;
