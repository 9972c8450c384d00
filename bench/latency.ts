import { setTimeout as sleep } from "node:timers/promises";
import { startGemini } from "../test/stand-ins/gemini.ts";
import { startLighthouse } from "../test/stand-ins/lighthouse.ts";
import { createLink, createPerson, fileForm } from "../test/support/client.ts";
import { startServer } from "../test/support/server.ts";
import { ms, percentile, report, timeRequest } from "./measure.ts";

const BLOCKS = 4;
const UPLOADS_PER_BLOCK = 12;
let delayMs = 0;

const [gemini, lighthouse] = await Promise.all([startGemini(), startLighthouse()]);
const server = await startServer({
  settings: { ...gemini.settings, ...lighthouse.settings, GEMINI_DAILY_TOKENS: "100000000" },
  outbound: () => sleep(delayMs, undefined),
});
const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);

async function uploadsWith(delay: number): Promise<number[]> {
  delayMs = delay;
  const times = [];
  for (let upload = 0; upload < UPLOADS_PER_BLOCK; upload++) {
    const { token } = await createLink(investor);
    times.push(await timeRequest(supplier, "POST", `/api/upload/${token}`, fileForm()));
    // Wait for the quick jobs to finish. They would slow the next upload, and make the ratio look better than it is.
    await sleep(300);
  }
  while ((await server.sql("select 1 from jobs where status = 'pending'")).length > 0) await sleep(200);
  return times;
}

try {
  await uploadsWith(0);
  const [instant, slow]: [number[], number[]] = [[], []];
  for (let block = 0; block < BLOCKS; block++) {
    instant.push(...(await uploadsWith(0)));
    slow.push(...(await uploadsWith(5000)));
  }
  const [quick, delayed] = [percentile(instant, 0.5), percentile(slow, 0.5)];
  report(
    "median upload with 5 s services over instant ones",
    delayed / quick,
    { atMost: 1.2 },
    `${ms(delayed)} and ${ms(quick)}`,
  );
  const uploads = instant.length + slow.length + UPLOADS_PER_BLOCK;
  report("pins and narratives missing", 2 * uploads - lighthouse.uploads.length - gemini.requests.length, {
    atMost: 0,
  });
} finally {
  await Promise.all([server.stop(), gemini.stop(), lighthouse.stop()]);
}
