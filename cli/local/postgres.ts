import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CliError } from "./cli-error.ts";
import { killWithThisProcess } from "./orphans.ts";
import { freePort } from "./ports.ts";
import { prepareLaunch } from "./postgres-launch.ts";
import { clusterName, killLeftovers } from "./postgres-leftovers.ts";

interface PostgresOptions {
  /** Postgres keeps its data in the subfolder `postgres`. */
  readonly folder: string;
  readonly password: string;
  /** If true, Postgres does not flush to disk. That is faster, but a crash can lose data, so it is only for tests. */
  readonly throwaway?: boolean;
  /** Called if Postgres died and could not be started again. */
  readonly onLost?: (error: unknown) => void;
}

export interface Postgres {
  /** The connection URL of the superuser. */
  readonly url: string;
  stop(): Promise<void>;
}

/**
 * Builds the data folder under a temporary name and then renames it, so that an interruption cannot leave half of one.
 */
function createCluster(cluster: string, { password, throwaway }: PostgresOptions): void {
  const draft = `${cluster}.new`;
  rmSync(draft, { recursive: true, force: true });
  const { binaries, dataArgument, options } = prepareLaunch(draft);
  const run = (program: string, args: string[], input = ""): void => {
    const result = spawnSync(join(binaries, program), args, { ...options, input, encoding: "utf8" });
    if (result.status !== 0)
      throw new CliError(`Postgres could not make its database: ${result.error?.message ?? result.stderr.trim()}`);
  };
  const locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  // initdb can read a password only from a file. So reject all logins at first, and set the password afterwards.
  run("initdb", [
    "-D",
    dataArgument,
    "-U",
    "postgres",
    "--auth=reject",
    ...locale,
    ...(throwaway ? ["--no-sync"] : []),
  ]);
  run(
    "postgres",
    ["--single", "-D", dataArgument, "-c", "exit_on_error=on", "postgres"],
    `ALTER ROLE postgres PASSWORD '${password}';\n`,
  );
  writeFileSync(join(draft, "pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n", { flush: true });
  renameSync(draft, cluster);
}

function launch(cluster: string, port: number, { folder, throwaway }: PostgresOptions): Promise<ChildProcess> {
  const { binaries, dataArgument, options } = prepareLaunch(cluster);
  const settings = [
    `port=${port}`,
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "timezone=UTC",
    `cluster_name=${clusterName(cluster)}`,
    // Each request in progress holds a connection. So allow many, and make the login cheap. That is safe because the
    // passwords are long and random.
    "max_connections=400",
    "scram_iterations=1",
    // Use files in the data folder for shared memory. POSIX shared memory would be left behind after a kill.
    ...(process.platform === "win32" ? [] : ["dynamic_shared_memory_type=mmap"]),
    ...(throwaway ? ["fsync=off", "full_page_writes=off"] : []),
  ];
  // Remove the old pid file. That Postgres is dead, but would look alive if another process now has its id.
  rmSync(join(cluster, "postmaster.pid"), { force: true });
  const child = spawn(join(binaries, "postgres"), ["-D", dataArgument, ...settings.flatMap((line) => ["-c", line])], {
    ...options,
    stdio: ["ignore", "ignore", "pipe"],
    // Keep Ctrl-C from reaching Postgres directly. We stop it ourselves, after the Worker.
    detached: process.platform !== "win32",
  });
  killWithThisProcess(child, "postgres", "SIGQUIT", folder);
  return new Promise((resolve, reject) => {
    let output = "";
    const watch = (chunk: Buffer): void => {
      output += chunk;
      if (!output.includes("ready to accept connections")) return;
      child.stderr?.off("data", watch).resume();
      resolve(child);
    };
    child.stderr?.on("data", watch);
    child.once("error", (error) => reject(new CliError(`Postgres did not start: ${error.message}`)));
    child.once("close", () => reject(new CliError(`Postgres did not start:\n${output.trim()}`)));
  });
}

/** Retries for 30 seconds, because the children of a killed Postgres hold its shared memory until they are gone. */
async function launchWithRetry(
  cluster: string,
  port: () => Promise<number>,
  options: PostgresOptions,
): Promise<ChildProcess> {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await launch(cluster, await port(), options);
    } catch (error) {
      if (Date.now() > deadline || !/still in use|already in use/.test(`${error}`)) throw error;
      killLeftovers(cluster);
      await sleep(200);
    }
  }
}

/** Runs Postgres on a free loopback port, and starts it again on that port whenever it dies. */
export async function startPostgres(options: PostgresOptions): Promise<Postgres> {
  const cluster = join(options.folder, "postgres");
  if (!existsSync(cluster)) createCluster(cluster, options);
  let port = 0;
  let stopping = false;

  async function supervise(choosePort: () => Promise<number>): Promise<ChildProcess> {
    const child = await launchWithRetry(cluster, choosePort, options);
    child.once("exit", () => {
      if (stopping) return;
      console.error("Postgres stopped unexpectedly; starting it again.");
      running = supervise(async () => port);
      running.catch((error) => options.onLost?.(error));
    });
    return child;
  }
  let running = supervise(async () => {
    port = await freePort();
    return port;
  });
  await running;

  return {
    url: `postgres://postgres:${options.password}@127.0.0.1:${port}/postgres`,
    async stop(): Promise<void> {
      stopping = true;
      const child = await running.catch(() => null);
      if (child?.kill("SIGINT")) await once(child, "exit");
    },
  };
}
