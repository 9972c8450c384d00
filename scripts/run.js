// `node scripts/run.js FILE ARGS…` installs what is missing, then runs a TypeScript file of the checkout.
// Plain JavaScript with no dependencies: it runs under Node 20 on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fail, IS_NEW_ENOUGH, launch, packagedNode } from "../bin/launch.js";

const root = new URL("../", import.meta.url);

/**
 * @param {string} folder
 * @returns {{ version?: string, dependencies?: Record<string, string>, devDependencies?: Record<string, string> }}
 */
function manifestIn(folder) {
  const path = new URL(`${folder}/package.json`, root);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

/** @returns {string | undefined} */
function firstMissingPackage() {
  const { dependencies, devDependencies } = manifestIn(".");
  const isMissing = (/** @type {[string, string]} */ [name, wanted]) => {
    const { version } = manifestIn(`node_modules/${name}`);
    return !version || (/^\d/.test(wanted) && version !== wanted);
  };
  return (
    Object.entries({ ...dependencies, ...devDependencies }).find(isMissing)?.[0] ??
    (IS_NEW_ENOUGH || packagedNode() ? undefined : "node")
  );
}

/** @returns {void} */
function installIfNeeded() {
  // This marker file reveals an interrupted install, which can leave each package.json in place but other files
  // missing.
  const unfinished = new URL(".installing", root);
  const missing = firstMissingPackage();
  if (!missing && !existsSync(unfinished)) return;
  if (lstatSync(new URL("node_modules", root), { throwIfNoEntry: false })?.isSymbolicLink())
    fail(`node_modules is a link to a folder that lacks the pinned ${missing}: install there, or remove the link.`);

  console.error("Installing the dependencies. This takes a minute or two, once.");
  writeFileSync(unfinished, "");
  const flags = "--include=dev --include=optional --ignore-scripts=false --no-global --no-dry-run --loglevel=error";
  // Send npm's output to standard error, so that standard output has only the command's results.
  const { status } = spawnSync(`npm ci ${flags}`, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0)
    fail("The dependencies could not be installed: npm's reason is above. It needs to reach its registry.");
  rmSync(unfinished);
}

const [entry, ...args] = process.argv.slice(2);
installIfNeeded();
await launch(new URL(entry, root), args);
