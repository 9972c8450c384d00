import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { databaseUrl, withClient } from "../../cli/local/database.ts";
import { ROOT } from "../../cli/local/paths.ts";
import { parseVerifierKey } from "../../src/core/proof/note.ts";
import { verifyReceipt } from "../../src/core/proof/verify.ts";
import type { Person } from "./client.ts";
import { familyOf } from "./processes.ts";

const CLI = join(ROOT, "cli/main.ts");
const BARE_ENV = { PATH: process.env.PATH, HOME: process.env.HOME };

/** A temporary folder that other users cannot enter, like /root. It is deleted when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "aletheia-serve-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 20 }));
  return folder;
}

export function aletheia(cwd: string, args: string[], env = {}) {
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      [CLI, ...args],
      { cwd, env: { ...BARE_ENV, ...env }, timeout: 90_000 },
      (error, stdout, stderr) => resolve({ code: error ? Number(error.code) : 0, stdout, stderr }),
    ),
  );
}

/** Starts `aletheia serve` in its own process group, as a terminal would. */
export async function serve(cwd: string, { port = 0, flags = [] as string[], program = [process.execPath, CLI] } = {}) {
  const data = join(cwd, ".aletheia");
  const args = [...program.slice(1), "serve", "--port", `${port}`, "--data", data, ...flags];
  const child = spawn(program[0], args, { cwd, env: BARE_ENV, detached: true });
  const exited = once(child, "exit");
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  const stop = async () => {
    child.kill("SIGTERM");
    await exited;
  };
  onTestFinished(stop);
  await expect.poll(() => output.stdout.includes("ready") || child.exitCode !== null, { timeout: 150_000 }).toBe(true);
  const url = output.stdout.match(/http:\S+/)?.[0];
  if (!url) throw new Error(`The server did not start: ${output.stderr}`);

  const settings = JSON.parse(readFileSync(join(data, "secrets.json"), "utf8"));
  const postgresPort = readFileSync(join(data, "postgres/postmaster.pid"), "utf8").split("\n")[3];
  const database = databaseUrl(`postgres://:${settings.DATABASE_PASSWORD}@127.0.0.1:${postgresPort}`, "aletheia");
  return {
    url,
    port: Number(new URL(url).port),
    pid: child.pid,
    database,
    output,
    exited,
    settings,
    stop,
    /** The server's process and all its descendants. */
    family: () => familyOf(child.pid),
    sql: async (text: string, params?: unknown[]) =>
      (await withClient(database, (client) => client.query(text, params))).rows,
  };
}

/** Checks that the file downloads unchanged, and that its receipt verifies with `key` and against the current log. */
export async function expectWhole(person: Person, server: { url: string }, id: string, content: string, key: string) {
  expect(await (await person.send("GET", `/api/reports/${id}/file`)).text()).toBe(content);
  const receipt = await (await person.send("GET", `/api/reports/${id}/receipt`)).text();
  const trust = { keys: [await parseVerifierKey(key)], server: server.url };
  const { holds, steps } = await verifyReceipt(receipt, new TextEncoder().encode(content), trust);
  expect(holds, JSON.stringify(steps)).toBe(true);
}
