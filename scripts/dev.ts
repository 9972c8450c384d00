import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { DEMO_NOTICE, seedDemo } from "../cli/demo/seed.ts";
import { CliError } from "../cli/local/cli-error.ts";
import { interrupted } from "../cli/local/interrupted.ts";
import { checkPort, freePort, parsePort } from "../cli/local/ports.ts";
import { startLocalServer } from "../cli/local/server.ts";
import { rebuildOnChange, servePages } from "./hot-reload.ts";

async function develop(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: "string", default: process.env.DEV_PORT || "3000" },
      data: { type: "string", default: ".aletheia" },
    },
  });
  const port = parsePort(values.port) || (await freePort());
  await checkPort(port);
  const pagesUrl = `http://localhost:${port}`;
  const folder = resolve(values.data);
  const lost = Promise.withResolvers<never>();

  await using running = new AsyncDisposableStack();
  const server = await startLocalServer({ port: 0, folder, pagesUrl, onLost: lost.reject, prepare: seedDemo });
  running.defer(server.stop);
  running.defer(await servePages(port, server.url));
  running.defer(rebuildOnChange(() => server.worker.reload().then(() => console.error("The Worker is reloaded."))));
  const ended = Promise.race([interrupted(), lost.promise]);
  console.log(`Aletheia is ready at ${pagesUrl}, with hot reload\n${DEMO_NOTICE}`);
  await ended;
}

await develop().catch((error) => {
  console.error(error instanceof CliError ? error.message : error);
  process.exitCode = 1;
});
