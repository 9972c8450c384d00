import { DatabaseSync } from "node:sqlite";
import { setTimeout as sleep } from "node:timers/promises";

const SQLITE_BUSY = 5;

/**
 * Returns a function that releases the lock, or null if another process holds it. Node has no `flock`, so we use
 * SQLite's file lock. The system releases that when the process dies, so it can never be left behind.
 */
function tryLock(path: string): (() => void) | null {
  const file = new DatabaseSync(path);
  try {
    file.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return () => file.close();
  } catch (error) {
    file.close();
    if ((error as { errcode?: number }).errcode === SQLITE_BUSY) return null;
    throw error;
  }
}

/** Returns null if another process still holds the lock after `timeoutMs`. */
export async function waitForLock(path: string, timeoutMs = Infinity): Promise<(() => void) | null> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const release = tryLock(path);
    if (release || Date.now() > deadline) return release;
    await sleep(100);
  }
}
