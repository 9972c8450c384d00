import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { CliError } from "../cli/local/cli-error.ts";
import { ROOT } from "../cli/local/paths.ts";
import { findBrowser } from "./find-browser.ts";

export const PLAYWRIGHT = join(ROOT, "node_modules/@playwright/test/cli.js");

function run(program: string, ...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(program, args, { stdio: ["ignore", 2, 2], env, timeout: 600_000 }).status === 0;
}

/** Really starts the browser, because an installed one may lack its libraries or be only a placeholder for a snap. */
async function launches(executablePath: string | undefined): Promise<boolean> {
  try {
    await (await chromium.launch({ executablePath })).close();
    return true;
  } catch {
    return false;
  }
}

/** Returns the path of a working Chromium, and installs one if needed. Undefined means Playwright's own browser. */
export async function ensureBrowser(): Promise<string | undefined> {
  const found = findBrowser();
  if (found && (await launches(found))) return found;
  if (process.env.CHROMIUM_PATH) throw new CliError(`CHROMIUM_PATH names ${found}, which does not start as a browser.`);
  if (await launches(undefined)) return undefined;

  const isRoot = process.getuid?.() === 0;
  console.error("The browser tests need Chromium: downloading Playwright's.");
  if (run(process.execPath, PLAYWRIGHT, "install", "--only-shell", "chromium")) {
    if (await launches(undefined)) return undefined;
    if (isRoot && run(process.execPath, PLAYWRIGHT, "install-deps", "chromium") && (await launches(undefined)))
      return undefined;
  }
  if (isRoot) {
    console.error("That gave no working browser: trying apt-get.");
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-qq", "--yes", "--no-install-recommends", "chromium", "fonts-liberation");
    const installed = findBrowser();
    if (installed && (await launches(installed))) return installed;
  }
  throw new CliError("The browser tests could not run: install Chromium, or name one with CHROMIUM_PATH.");
}
