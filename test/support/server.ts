import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildWeb, buildWorker } from "../../cli/local/build.ts";
import { generateSecrets } from "../../cli/local/data-folder.ts";
import { databaseUrl, OWNER, withClient } from "../../cli/local/database.ts";
import { WEB_ASSETS } from "../../cli/local/paths.ts";
import { freePort, PortTaken } from "../../cli/local/ports.ts";
import { localSettings } from "../../cli/local/settings.ts";
import { startWorker } from "../../cli/local/worker.ts";
import { startCluster, TEMPLATE } from "./cluster.ts";
import { confinedOutbound, type Outbound } from "./outbound.ts";

export interface ServerOptions {
  /** The server's only settings. It does not read the environment or `.env`. */
  settings?: Record<string, string | undefined>;
  outbound?: Outbound;
  /** If true, the web pages are built and served too. */
  assets?: boolean;
  /** The source of a module that wraps the Worker. */
  entry?: string;
  inspectorPort?: number;
  /** Replaces the database URL that the Worker uses, for example with that of a proxy. */
  via?: (databaseUrl: string) => Promise<string>;
}

export type TestServer = Awaited<ReturnType<typeof startServer>>;

/** Creates a new database in the test run's Postgres. Outside a test run, it starts its own Postgres first. */
async function freshDatabase(started: AsyncDisposableStack) {
  const cluster = process.env.ALETHEIA_TEST_CLUSTER ?? started.adopt(await startCluster(), (own) => own.stop()).url;
  const name = `test_${randomBytes(6).toString("hex")}`;
  const run = async (text: string) => void (await withClient(cluster, (client) => client.query(text)));
  await run(`CREATE DATABASE ${name} TEMPLATE ${TEMPLATE} OWNER ${OWNER}`);
  started.defer(() => run(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`));
  return { owner: databaseUrl(cluster, name), superuser: databaseUrl(cluster, name, "postgres") };
}

/** Starts the real Worker in workerd, with an empty database. The cron runs only when the test calls `runCron`. */
export async function startServer(options: ServerOptions = {}) {
  const started = new AsyncDisposableStack();
  return start(options, started).catch(async (error) => {
    await started.disposeAsync();
    throw error;
  });
}

async function start(options: ServerOptions, started: AsyncDisposableStack) {
  await Promise.all([buildWorker(), options.assets && buildWeb()]);
  const folder = mkdtempSync(join(tmpdir(), "aletheia-test-"));
  started.defer(() => rmSync(folder, { recursive: true, force: true }));
  const assets = options.assets ? WEB_ASSETS : join(folder, "no-assets");
  mkdirSync(assets, { recursive: true });
  const database = await freshDatabase(started);
  const secrets = await generateSecrets();
  const databaseUrl = (await options.via?.(database.owner)) ?? database.owner;
  const logs: string[] = [];
  const onLog = (line: string) => {
    logs.push(line);
    if (process.env.SERVER_LOGS) console.error(line);
  };

  async function listen() {
    const port = await freePort();
    const url = `http://localhost:${port}`;
    const settings = localSettings(options.settings ?? {}, secrets, url);
    const outbound = confinedOutbound(options.outbound, onLog);
    const worker = await startWorker({
      port,
      folder,
      databaseUrl,
      entry: options.entry,
      inspectorPort: options.inspectorPort,
      settings,
      assets,
      onLog,
      outbound,
    });
    return { url, settings, worker };
  }
  // Try once more if another process took the free port before we could bind it.
  const { url, settings, worker } = await listen().catch((error) =>
    error instanceof PortTaken ? listen() : Promise.reject(error),
  );
  started.defer(worker.stop);

  return {
    url,
    settings,
    logs,
    /** The superuser's connection URL. */
    databaseUrl: database.superuser,
    /** Runs SQL as the superuser on a new connection, and returns the rows. */
    async sql<Row extends object = Record<string, unknown>>(text: string, params?: unknown[]): Promise<Row[]> {
      const results = await withClient(database.superuser, (client) => client.query(text, params));
      return [results].flat().at(-1)?.rows ?? [];
    },
    bucket: (name: "STAGING" | "SEALED") => worker.miniflare.getR2Bucket(name),
    bindings: () => worker.miniflare.getBindings(),
    runCron: worker.runCron,
    deliver: worker.deliver,
    /** Restarts the Worker with changed settings, and keeps its data and URL. */
    async redeploy(changes: Record<string, string>) {
      Object.assign(settings, changes);
      await worker.reload();
    },
    stop: () => started.disposeAsync(),
  };
}
