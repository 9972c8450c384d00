import { buildWorker } from "../../cli/local/build.ts";
import { startCluster } from "./cluster.ts";

/** Builds the Worker and starts Postgres once for a whole Vitest or Playwright run. */
export default async function setup() {
  if (process.env.ALETHEIA_TEST_CLUSTER) return;
  await buildWorker();
  const cluster = await startCluster();
  process.env.ALETHEIA_TEST_CLUSTER = cluster.url;
  return cluster.stop;
}
