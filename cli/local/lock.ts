import { DatabaseSync } from "node:sqlite";
import { setTimeout as sleep } from "node:timers/promises";

const SQLITE_BUSY = 5;

/**
 * Gives the function that releases the lock, or null if it is held. Node has no `flock`, but SQLite takes the
 * system's own file lock, which ends with its process however that dies: there is never a stale one to clean.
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

/** Gives null if the lock is still held after `timeoutMs`. */
export async function waitForLock(path: string, timeoutMs = Infinity): Promise<(() => void) | null> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const release = tryLock(path);
    if (release || Date.now() > deadline) return release;
    await sleep(100);
  }
}
