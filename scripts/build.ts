import { join } from "node:path";
import { build } from "rolldown";
import { buildWeb, buildWorker } from "../cli/local/build.ts";
import { embedCharacterMaps } from "../cli/local/character-maps.ts";
import { ROOT } from "../cli/local/paths.ts";

/** Bundles the CLI for the published package, because Node does not run TypeScript files under node_modules. */
async function buildCli(): Promise<void> {
  await build({
    cwd: ROOT,
    input: "cli/main.ts",
    platform: "node",
    external: ["miniflare", "pg-native", /^rolldown/, /^cloudflare:/],
    plugins: [embedCharacterMaps()],
    output: { dir: join(ROOT, "dist/cli"), cleanDir: true, format: "esm" },
  });
}

await Promise.all([buildWorker(), buildWeb(), buildCli()]);
