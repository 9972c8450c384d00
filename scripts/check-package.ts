// Installs the package into an empty folder, from `npm pack` and from a git URL, and tries its commands there. To check
// only one source, run `npm run check:package -- pack` (or `git`). The git source has only committed files.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { DEMO_PASSWORD } from "../cli/demo/accounts.ts";
import { ROOT } from "../cli/local/paths.ts";

const TABLE = "Metric,Unit,2024\nScope 1 emissions,tCO2e,1100\n";

/** An environment that uses the machine's own Node and npm, and not those in our node_modules. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

async function call(url: string, cookie: string, body?: FormData | object): Promise<Response> {
  const isJson = body && !(body instanceof FormData);
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    headers: { cookie, origin: new URL(url).origin, ...(isJson && { "content-type": "application/json" }) },
    body: isJson ? JSON.stringify(body) : body,
  });
  assert.equal(response.status, 200, `${url}: ${await response.clone().text()}`);
  return response;
}

async function signIn(url: string, email: string): Promise<string> {
  const response = await call(`${url}/api/auth/sign-in/email`, "", { email, password: DEMO_PASSWORD });
  return response.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
}

/** Uploads the table to `aletheia serve --demo`, and returns the receipt and the log's public key. */
async function sealThroughServer(folder: string): Promise<{ receipt: string; key: string }> {
  const args = ["--no", "aletheia", "serve", "--demo", "--port", "0"];
  const server = spawn("npx", args, { cwd: folder, env, detached: true, timeout: 300_000 });
  const closed = once(server, "close");
  let errors = "";
  server.stderr.on("data", (chunk) => (errors += chunk));
  try {
    const { value: firstLine } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const url = `${firstLine}`.match(/http:\S+/)?.[0];
    assert.ok(url, `The server did not start: ${errors}`);
    assert.match(await (await call(`${url}/sign-in`, "")).text(), /<script[^>]+\/assets\//);
    const [investor, supplier] = [await signIn(url, "investor@example.com"), await signIn(url, "supplier@example.com")];
    const { link } = await (await call(`${url}/api/links`, investor, {})).json();
    const form = new FormData();
    form.set("file", new File([TABLE], "table.csv"));
    const { upload } = await (await call(`${url}/api/upload/${link.token}`, supplier, form)).json();
    const receipt = await (await call(`${url}/api/reports/${upload.id}/receipt`, investor)).text();
    return { receipt, key: (await (await call(`${url}/api/log/key`, "")).text()).trim() };
  } finally {
    if (server.pid && server.exitCode === null) process.kill(-server.pid, "SIGINT");
    await closed;
  }
}

async function checkInstalled(folder: string, source: string): Promise<void> {
  mkdirSync(folder);
  run(folder, "git", "init", "--quiet");
  const hooks = readdirSync(join(folder, ".git"), { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", source);
  assert.deepEqual(readdirSync(join(folder, ".git"), { recursive: true }), hooks, "Installing touched .git.");
  assert.ok(!readdirSync(join(folder, "node_modules")).includes("alchemy"), "Alchemy came with the package.");

  const aletheia = (...args: string[]): string => run(folder, "npx", "--no", "--", "aletheia", ...args);
  writeFileSync(join(folder, "table.csv"), TABLE);
  const [{ metric, value }] = JSON.parse(aletheia("analyze", "table.csv", "--json")).facts;
  assert.deepEqual([metric, value], ["ghg.scope1", 1100]);

  const { receipt, key } = await sealThroughServer(folder);
  writeFileSync(join(folder, "receipt.json"), receipt);
  aletheia("verify", "receipt.json", "table.csv", "--key", key);
  writeFileSync(join(folder, "table.csv"), TABLE.replace("1100", "1000"));
  assert.throws(() => aletheia("verify", "receipt.json", "table.csv"), { status: 1 });
}

const scratch = mkdtempSync(join(tmpdir(), "aletheia-package-"));
const SOURCES: Record<string, () => string> = {
  pack: () => join(scratch, run(ROOT, "npm", "pack", "--silent", "--pack-destination", scratch).trim()),
  git: () => `git+${pathToFileURL(ROOT).href}#${run(ROOT, "git", "rev-parse", "HEAD").trim()}`,
};
try {
  for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
    await checkInstalled(join(scratch, way), SOURCES[way]?.() ?? assert.fail("Choose pack or git."));
    console.log(`From ${way}, under Node ${run(scratch, "node", "--version").trim()}: serve, analyze and verify work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
