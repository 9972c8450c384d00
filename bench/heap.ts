// Measures the memory of the Worker's isolate.
import { once } from "node:events";

/** Adds a route that runs the garbage collector, because workerd's inspector has no command for that. */
export const COLLECTING_ENTRY = `import worker from "./worker.js";
  const entry = { ...worker, fetch: (request, ...rest) => request.url.endsWith("/api/gc") ? new Response(gc()) : worker.fetch(request, ...rest) };
  export { entry as default, entry as background };`;
process.env.MINIFLARE_WORKERD_V8_FLAGS = "--expose-gc --no-concurrent-array-buffer-sweeping";

/** Connects to V8's inspector. `read` returns the bytes in use by the heap and by buffers, including garbage. */
export async function connectMeter(port: number): Promise<{ read: () => Promise<number>; close: () => void }> {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/core:user:aletheia`);
  await once(socket, "open", { signal: AbortSignal.timeout(10_000) });
  let answer = Promise.withResolvers<number>();
  socket.onmessage = ({ data }) => {
    const { id, result } = JSON.parse(data);
    if (id) answer.resolve(result.usedSize + result.backingStorageSize + result.embedderHeapUsedSize);
  };
  function read(): Promise<number> {
    answer = Promise.withResolvers();
    socket.send(JSON.stringify({ id: 1, method: "Runtime.getHeapUsage" }));
    return answer.promise;
  }
  return { read, close: () => socket.close() };
}
