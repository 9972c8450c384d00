import type { MiniflareOptions } from "miniflare";
import { buildWorker } from "../../cli/local/build.ts";
import { generateSecrets } from "../../cli/local/data-folder.ts";
import { localSettings } from "../../cli/local/settings.ts";
import { miniflareOptions } from "../../cli/local/worker.ts";

/** The parts of a Worker's configuration that must be the same locally and when deployed. */
export function surroundings({ workers: [{ config }] }: MiniflareOptions) {
  const { directory, ...assets } = config.assets ?? {};
  return {
    bindings: Object.fromEntries(Object.entries(config.env ?? {}).map(([name, { type }]) => [name, type])),
    compatibility: [config.compatibilityDate, config.compatibilityFlags?.toSorted()],
    assets,
  };
}

export async function localSurroundings(given: Record<string, string>) {
  await buildWorker();
  const settings = localSettings(given, await generateSecrets(), "http://localhost:3000");
  const databaseUrl = "postgres://user:password@127.0.0.1:5432/unused";
  return surroundings(
    miniflareOptions({ port: 3000, folder: "unused", assets: "unused", databaseUrl, settings, onLog() {} }),
  );
}
