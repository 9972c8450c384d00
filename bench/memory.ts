import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../cli/local/ports.ts";
import { LIMITS } from "../src/core/reading/model/limits.ts";
import { startLighthouse } from "../test/stand-ins/lighthouse.ts";
import { createLink, createPerson, fileForm } from "../test/support/client.ts";
import { startServer } from "../test/support/server.ts";
import { ledgerOf } from "./ledgers.ts";
import { report, timeRequest } from "./measure.ts";

const MB = 1e6;

/** Adds a route that runs the garbage collector, because workerd's inspector has no command for that. */
const COLLECTING_ENTRY = `import worker from "./worker.js";
  const entry = { ...worker, fetch: (request, ...rest) => request.url.endsWith("/api/gc") ? new Response(gc()) : worker.fetch(request, ...rest) };
  export { entry as default, entry as background };`;
process.env.MINIFLARE_WORKERD_V8_FLAGS = "--expose-gc --no-concurrent-array-buffer-sweeping";

/** Connects to V8's inspector. `read` returns the bytes in use by the heap and by buffers, including garbage. */
async function connectMeter(port: number): Promise<{ read: () => Promise<number>; close: () => void }> {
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

/**
 * The peak memory in MB while three files are uploaded and pinned. They are confidential, which takes the most memory.
 */
async function peakOf(name: string, file: Uint8Array, collects: boolean): Promise<number> {
  const [lighthouse, inspectorPort] = await Promise.all([startLighthouse(), freePort()]);
  const server = await startServer({ settings: lighthouse.settings, inspectorPort, entry: COLLECTING_ENTRY });
  try {
    const [investor, supplier] = await Promise.all([
      createPerson(server, "investor"),
      createPerson(server, "supplier"),
    ]);
    const links = await Promise.all([1, 2, 3].map(() => createLink(investor, { visibility: "confidential" })));
    const meter = await connectMeter(inspectorPort);
    let finished = false;
    const uploads = Promise.all(
      links.map(({ token }) => timeRequest(supplier, "POST", `/api/upload/${token}`, fileForm(file, name))),
    )
      .then(async () => {
        while ((await server.sql("select 1 from pins where matches")).length < 3) await sleep(100);
      })
      .finally(() => {
        finished = true;
      });
    const sampling = (async (): Promise<number[]> => {
      const samples = [];
      while (!finished) {
        if (collects) await investor.send("GET", "/api/gc");
        samples.push(await meter.read());
      }
      return samples;
    })();
    const [samples] = await Promise.all([sampling, uploads]);
    meter.close();
    const facts = await server.sql("select 1 from facts");
    if (facts.length !== 3) throw new Error(`${name} was not read: ${facts.length} facts from three uploads.`);
    return Math.max(...samples) / MB;
  } finally {
    await Promise.all([server.stop(), lighthouse.stop()]);
  }
}

async function measure(name: string, file: Uint8Array): Promise<void> {
  const [live, withGarbage] = [await peakOf(name, file, true), await peakOf(name, file, false)];
  report(
    `peak live MB with three of ${name}`,
    live,
    { atMost: 128 },
    `${withGarbage.toFixed(0)} MB with garbage left to V8`,
  );
}

await measure("ledger.csv", await ledgerOf("csv", LIMITS.bytes));
await measure("ledger.xlsx", await ledgerOf("xlsx", LIMITS.bytes));
