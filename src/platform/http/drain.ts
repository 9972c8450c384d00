import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "./context.ts";

const MAX_WAIT_MS = 2000;
/** A default reader would take 4 KiB at a time. */
const CHUNK_BYTES = 256 * 1024;

/**
 * workerd closes a connection whose body went unread, and a caller that is still sending then gets a broken pipe in
 * place of its refusal. So such a body is read and thrown away, for a short while.
 */
export const drainUnreadBody: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  const { body } = c.req.raw;
  if (!body || body.locked || c.req.raw.bodyUsed) return;
  const reader = body.getReader({ mode: "byob" });
  const timer = setTimeout(() => void reader.cancel().catch(() => undefined), MAX_WAIT_MS);
  try {
    let chunk = await reader.read(new Uint8Array(CHUNK_BYTES));
    while (!chunk.done) chunk = await reader.read(new Uint8Array(chunk.value.buffer));
  } catch {
    // The caller has hung up, or the time is over.
  } finally {
    clearTimeout(timer);
  }
};
