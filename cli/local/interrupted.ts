/**
 * The process id of bin/launch.js, if it started us under a newer Node. It cannot forward SIGKILL, so we watch whether
 * it is still alive.
 */
const LAUNCHER = process.env.ALETHEIA_LAUNCHER === `${process.ppid}` ? process.ppid : null;

/** Resolves on Ctrl-C, SIGTERM or SIGHUP. Call it after the server has started. */
export function interrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      // Remove Miniflare's signal handlers. They would exit immediately, before Postgres has shut down.
      process.removeAllListeners(signal).on(signal, () => resolve());
    }
    if (LAUNCHER) setInterval(() => process.ppid !== LAUNCHER && resolve(), 250).unref();
  });
}
