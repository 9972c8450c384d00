import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CliError } from "./cli-error.ts";
import { killWithThisProcess } from "./orphans.ts";
import { freePort } from "./ports.ts";
import { prepareLaunch } from "./postgres-launch.ts";

interface PostgresOptions {
  /** The cluster lives in its subfolder `postgres`. */
  readonly folder: string;
  readonly password: string;
  /** Only throwaway data may skip the disk flushes. */
  readonly throwaway?: boolean;
  /** Called if Postgres died and could not be started again. */
  readonly onLost?: (error: unknown) => void;
}

export interface Postgres {
  /** The superuser's. */
  readonly url: string;
  stop(): Promise<void>;
}

/** Made under another name and then renamed, so that a kill never leaves half a cluster. */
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
  // initdb takes a password only from a file, so it admits nobody until the password is set.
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
    // Local Hyperdrive does not pool: each request signs in afresh. The passwords are random, so stretching adds nothing.
    "max_connections=400",
    "scram_iterations=1",
    // Unlike POSIX shared memory, this leaves nothing outside the folder after a kill.
    ...(process.platform === "win32" ? [] : ["dynamic_shared_memory_type=mmap"]),
    ...(throwaway ? ["fsync=off", "full_page_writes=off"] : []),
  ];
  // The earlier Postgres is known to be dead, but its id may now belong to another process.
  rmSync(join(cluster, "postmaster.pid"), { force: true });
  const child = spawn(join(binaries, "postgres"), ["-D", dataArgument, ...settings.flatMap((line) => ["-c", line])], {
    ...options,
    stdio: ["ignore", "ignore", "pipe"],
    // Out of Ctrl-C's reach, so that it stops after the Worker does.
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

/** After a kill, the old backends take a moment to notice and let go. */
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
