import { watch } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { buildWorker } from "../cli/local/build.ts";
import { ROOT } from "../cli/local/paths.ts";

type Stop = () => Promise<void>;

/** Serves the pages with hot reload, and proxies /api to the Worker, so that both have the same origin. */
export async function servePages(port: number, workerUrl: string): Promise<Stop> {
  const vite = await createServer({
    configFile: join(ROOT, "vite.config.ts"),
    root: join(ROOT, "web"),
    cacheDir: join(ROOT, "dist/vite"),
    clearScreen: false,
    server: { host: "127.0.0.1", port, strictPort: true, proxy: { "/api/": workerUrl } },
  });
  await vite.listen();
  return () => vite.close();
}

/** Rebuilds the Worker whenever a file in src/ changes. If a build fails, the last good one keeps running. */
export function rebuildOnChange(onBuilt: () => Promise<void>): Stop {
  let timer: NodeJS.Timeout | undefined;
  let building = Promise.resolve();
  const rebuild = (): void => {
    building = building
      .then(buildWorker)
      .then(onBuilt)
      .catch((error) => console.error(error.message));
  };
  const watcher = watch(join(ROOT, "src"), { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(rebuild, 100);
  });
  return () => {
    watcher.close();
    clearTimeout(timer);
    return building;
  };
}
