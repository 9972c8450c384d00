// Builds the bundles when npm packs this package or installs it from a git URL. npm also runs this script after `npm
// ci`, which needs no bundles, and after `npm install --omit=dev`, which lacks the build tools.
import { existsSync } from "node:fs";

const command = process.env.npm_command;
const canBuild = existsSync(new URL("../node_modules/rolldown", import.meta.url));
if (command !== "ci" && (canBuild || command === "pack" || command === "publish")) {
  process.argv[2] = "scripts/build.ts";
  await import("./run.js");
}
