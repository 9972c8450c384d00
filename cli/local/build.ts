import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { embedCharacterMaps } from "./character-maps.ts";
import { CliError } from "./cli-error.ts";
import { waitForLock } from "./lock.ts";
import { IS_CHECKOUT, ROOT, WEB_ASSETS, WORKER_BUNDLE } from "./paths.ts";
import { writeWorkerModules } from "./worker-modules.ts";

function fingerprint(sources: string[]): string {
  const hash = createHash("sha256");
  for (const source of sources.map((name) => join(ROOT, name)).filter(existsSync)) {
    const files = statSync(source).isDirectory() ? readdirSync(source, { recursive: true, encoding: "utf8" }) : [""];
    for (const file of files.filter((name) => !/\.test\.tsx?$/.test(name)).sort()) {
      const path = join(source, file);
      if (statSync(path).isFile()) hash.update(`${file}\0`).update(readFileSync(path));
    }
  }
  return hash.digest("hex");
}

async function buildIfStale(
  name: string,
  output: string,
  sources: string[],
  build: () => Promise<void>,
): Promise<void> {
  if (!IS_CHECKOUT) return;
  const slug = basename(dirname(output));
  const stamp = join(ROOT, "dist", `${slug}.stamp`);
  const wanted = fingerprint([...sources, "package-lock.json", "tsconfig.json"]);
  const isFresh = (): boolean => existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted;
  if (isFresh()) return;
  mkdirSync(dirname(output), { recursive: true });
  const release = await waitForLock(join(ROOT, "dist", `${slug}.lock`));
  try {
    if (isFresh()) return;
    console.error(`Building the ${name}…`);
    writeFileSync(stamp, "");
    await build();
    writeFileSync(stamp, wanted);
  } finally {
    release?.();
  }
}

async function bundleWorker(): Promise<void> {
  const [{ build }, { esmExternalRequirePlugin }] = await Promise.all([import("rolldown"), import("rolldown/plugins")]);
  const { output } = await build({
    cwd: ROOT,
    input: "src/worker.ts",
    platform: "neutral",
    external: [/^cloudflare:/],
    resolve: { conditionNames: ["workerd", "worker", "module", "browser"], mainFields: ["module", "main"] },
    transform: { define: { "process.env.NODE_ENV": '"production"' } },
    // workerd provides Node's modules but has no `require`, so turn those calls into imports.
    plugins: [esmExternalRequirePlugin({ external: [/^node:/, ...builtinModules] }), embedCharacterMaps()],
    onLog: (level, log, report) => {
      // Some libraries try to import optional packages that we do not install. Fail only on our own missing imports.
      if (log.code === "UNRESOLVED_IMPORT" && !log.id?.includes("node_modules")) report("error", log);
      else if (level === "warn" && !`${log.id}${log.message}`.includes("node_modules")) report(level, log);
    },
    write: false,
    // Do not minify names or lines, so that stack traces in the logs stay readable.
    output: { format: "esm", comments: false, minify: "dce-only" },
  });
  writeWorkerModules(
    output.flatMap((file) => (file.type === "chunk" ? { path: file.fileName, contents: file.code } : [])),
  );
}

async function bundleWeb(): Promise<void> {
  const vite = [join(ROOT, "node_modules/vite/bin/vite.js"), "build", "--logLevel", "error"];
  const env = { ...process.env, NODE_ENV: "production" };
  await promisify(execFile)(process.execPath, vite, { cwd: ROOT, env }).catch((error) => {
    throw new CliError(`The web app did not build:\n${error.stderr || error.message}`);
  });
}

export function buildWorker(): Promise<void> {
  return buildIfStale(
    "Worker",
    WORKER_BUNDLE,
    ["src", "cli/local/build.ts", "cli/local/character-maps.ts"],
    bundleWorker,
  );
}

export function buildWeb(): Promise<void> {
  return buildIfStale("web app", join(WEB_ASSETS, "index.html"), ["web", "src", "vite.config.ts"], bundleWeb);
}
