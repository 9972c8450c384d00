import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "./context.ts";

const MAX_WAIT_MS = 2000;
/** Read in large chunks. The default stream reader would read only 4 KiB at a time. */
const CHUNK_BYTES = 256 * 1024;

/**
 * Reads and discards, for up to two seconds, a request body that the route did not read. Otherwise workerd closes the
 * connection, and a client that is still uploading gets a network error and never sees our error response.
 */
export const drainUnreadBody: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  const { body } = c.req.raw;
  if (!body || body.locked) return;
  const reader = body.getReader({ mode: "byob" });
  const timer = setTimeout(() => void reader.cancel().catch(() => undefined), MAX_WAIT_MS);
  try {
    let chunk = await reader.read(new Uint8Array(CHUNK_BYTES));
    while (!chunk.done) chunk = await reader.read(new Uint8Array(chunk.value.buffer));
  } catch {
    // The client has disconnected, or the time limit was reached.
  } finally {
    clearTimeout(timer);
  }
};
