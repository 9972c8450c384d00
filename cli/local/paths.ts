import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

function packageRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) || dirname(folder) === folder ? folder : packageRoot(dirname(folder));
}

/** The root folder of the git checkout or of the installed package. */
export const ROOT = packageRoot(import.meta.dirname);
export const WORKER_BUNDLE = join(ROOT, "dist/worker/worker.js");
export const WEB_ASSETS = join(ROOT, "dist/web");
export const MIGRATIONS = join(ROOT, "migrations");

/** False in an installed package, which has the built bundles but no source code. */
export const IS_CHECKOUT = existsSync(join(ROOT, "src"));
