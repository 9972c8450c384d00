import type { ChildProcess } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { convertV4MiniflareOptions, Miniflare, type MiniflareOptions, type Request, type Response } from "miniflare";
import { COMPATIBILITY, CRON, NOT_FOUND_HANDLING, WORKER_FIRST } from "../../src/worker-config.ts";
import { DISPATCHER } from "./dispatcher.ts";
import { killWithThisProcess } from "./orphans.ts";
import { startPool } from "./pool.ts";
import { PortTaken } from "./ports.ts";
import { readWorkerModules } from "./worker-modules.ts";

const QUEUE = "aletheia-jobs";
const MAIL_QUEUE = "aletheia-mail";

/**
 * Exports the Worker under a second name for queue events. Miniflare puts its asset router in front of the default
 * export, and that router does not pass them on.
 */
const ENTRY = 'export { default, default as background } from "./worker.js";';

export interface WorkerOptions {
  readonly port: number;
  /** The R2 buckets are stored in the subfolder `objects`. */
  readonly folder: string;
  readonly databaseUrl: string;
  readonly settings: Record<string, string>;
  readonly assets: string;
  readonly onLog: (line: string) => void;
  /** The source of a module that wraps `./worker.js`, for tests. It must have the same two exports as `ENTRY`. */
  readonly entry?: string;
  readonly inspectorPort?: number;
  /** If set, this handles the Worker's outgoing requests, and they do not go to the network. */
  readonly outbound?: (request: Request) => Promise<Response>;
}

export interface LocalWorker {
  readonly miniflare: Miniflare;
  runCron(time?: Date): Promise<void>;
  /** Delivers one message to the Worker's queue handler, and reports whether the handler asked for a retry. */
  deliver(body: unknown, attempts?: number): Promise<{ outcome: string; retry: boolean }>;
  /** Restarts the Worker with the latest bundle and settings. */
  reload(): Promise<void>;
  stop(): Promise<void>;
}

export function miniflareOptions(options: WorkerOptions, modules = readWorkerModules()): MiniflareOptions {
  return convertV4MiniflareOptions({
    host: "127.0.0.1",
    port: options.port,
    inspectorPort: options.inspectorPort,
    cf: false,
    logRequests: false,
    telemetry: { enabled: false },
    resourcePersistencePath: join(options.folder, "objects"),
    handleStructuredLogs: ({ message }) => options.onLog(message),
    workers: [
      {
        name: "aletheia",
        modules: [
          { type: "ESModule", path: "entry.js", contents: options.entry ?? ENTRY },
          ...modules.map((module) => ({ type: "ESModule" as const, ...module })),
        ],
        compatibilityDate: COMPATIBILITY.date,
        compatibilityFlags: COMPATIBILITY.flags,
        bindings: options.settings,
        hyperdrives: { HYPERDRIVE: options.databaseUrl },
        r2Buckets: { STAGING: "staging", SEALED: "sealed" },
        queueProducers: { JOBS: QUEUE, MAIL_JOBS: MAIL_QUEUE },
        assets: {
          directory: options.assets,
          binding: "ASSETS",
          run_worker_first: WORKER_FIRST,
          routerConfig: { has_user_worker: true },
          assetConfig: { not_found_handling: NOT_FOUND_HANDLING },
        },
        outboundService: options.outbound,
      },
      {
        name: "dispatcher",
        modules: [{ type: "ESModule", path: "dispatcher.js", contents: DISPATCHER }],
        compatibilityDate: COMPATIBILITY.date,
        compatibilityFlags: ["service_binding_extra_handlers", "queue_consumer_no_wait_for_wait_until"],
        serviceBindings: { APP: { name: "aletheia", entrypoint: "background" } },
        queueProducers: { DEAD: `${QUEUE}-dead` },
        queueConsumers: { [QUEUE]: { maxBatchTimeout: 0 }, [MAIL_QUEUE]: { maxBatchTimeout: 0 } },
      },
    ],
  });
}

/**
 * Watches for the workerd process, so that it can be killed with us. Miniflare does not expose that process, and starts
 * a new one after a crash.
 */
function watchForWorkerd({ port, folder }: WorkerOptions): () => void {
  const onChild = (message: unknown): void => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => {
      if (child.spawnargs.some((arg) => arg.endsWith(`entry=127.0.0.1:${port}`)))
        killWithThisProcess(child, "workerd", "SIGKILL", folder);
    });
  };
  subscribe("child_process", onChild);
  return () => unsubscribe("child_process", onChild);
}

/** Runs the built Worker in workerd, with the same bindings as in a deployment. */
export async function startWorker(options: WorkerOptions): Promise<LocalWorker> {
  mkdirSync(join(options.folder, "objects"), { recursive: true, mode: 0o700 });
  const pool = await startPool(options.databaseUrl);
  const configure = (): MiniflareOptions => miniflareOptions({ ...options, databaseUrl: pool.url });
  const miniflare = new Miniflare(configure());
  const stopWatching = watchForWorkerd(options);
  const stop = (): Promise<void> => miniflare.dispose().finally(stopWatching).finally(pool.stop);
  try {
    await miniflare.ready;
  } catch (error) {
    await stop().catch(() => {});
    throw (error as { code?: string }).code === "ERR_ADDRESS_IN_USE" ? new PortTaken(options.port) : error;
  }

  async function dispatch(event: object): Promise<{ outcome: string; retry: boolean }> {
    const dispatcher = await miniflare.getWorker("dispatcher");
    const response = await dispatcher.fetch("http://dispatcher/", { method: "POST", body: JSON.stringify(event) });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as { outcome: string; retry: boolean };
  }
  return {
    miniflare,
    async runCron(time = new Date()): Promise<void> {
      const { outcome } = await dispatch({ cron: CRON, time });
      if (outcome !== "ok") throw new Error(`The cron handler ended with "${outcome}".`);
    },
    deliver: (body, attempts = 1) => dispatch({ queue: QUEUE, body, attempts }),
    reload: () => miniflare.setOptions(configure()),
    stop,
  };
}
