import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withClient } from "../local/database.ts";
import { freePort } from "../local/ports.ts";
import { startWorker, type WorkerOptions } from "../local/worker.ts";
import { addDemoAccounts, DEMO_ACCOUNTS, DEMO_PASSWORD } from "./accounts.ts";

export const DEMO_NOTICE = [
  `Demo accounts, each with the password ${DEMO_PASSWORD}:`,
  ...DEMO_ACCOUNTS.map(({ email }) => `  ${email}`),
].join("\n");

/**
 * Adds the demo data, once for each data folder. It runs again if it was interrupted, so each step must be safe to
 * repeat. It uses a separate Worker without API keys, so that no sample is mailed, pinned or sent to Gemini.
 */
export async function seedDemo(options: WorkerOptions): Promise<void> {
  const marker = join(options.folder, "demo-added");
  if (existsSync(marker)) return;
  console.error("Adding the demo data…");
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const { BETTER_AUTH_SECRET = "", LOG_SIGNING_KEY = "", LOG_RETIRED_KEYS = "" } = options.settings;
  const settings = { BETTER_AUTH_SECRET, LOG_SIGNING_KEY, LOG_RETIRED_KEYS, APP_URL: url, STAGE: "local" };
  const onLog = (line: string): void => {
    if (!/^(\{"level":"info"|\s*Mail to )/.test(line)) options.onLog(line);
  };
  const [{ addSamples }] = await Promise.all([import("./add-samples.ts"), addDemoAccounts(options.databaseUrl)]);
  const worker = await startWorker({ ...options, port, settings, onLog });
  try {
    await withClient(options.databaseUrl, (database) => addSamples({ url, secret: BETTER_AUTH_SECRET, database }));
  } finally {
    await worker.stop();
  }
  writeFileSync(marker, "");
}
