import { verifyReceipt } from "../src/core/proof/verify.ts";
import { createPerson, TABLE } from "../test/support/client.ts";
import { startServer, type TestServer } from "../test/support/server.ts";
import { fillReports } from "./fill-reports.ts";
import { interleaved, ms, percentile, report, timeRequest } from "./measure.ts";

const ROUNDS = 300;
const ROUTES = { dashboard: "/api/links?limit=50", report: "/api/reports/ID", receipt: "/api/reports/ID/receipt" };

/** Fills the server, and returns a function that times a route. Each call uses a different report. */
async function fill(server: TestServer, count: number): Promise<(route: string) => Promise<number>> {
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  await fillReports(server, investor, supplier, count);
  const ids = await server.sql<{ id: string }>("select id from reports where investor_id = $1 order by id limit 2000", [
    investor.id,
  ]);
  const receipt = await (await investor.send("GET", `/api/reports/${ids[0].id}/receipt`)).text();
  const { holds } = await verifyReceipt(receipt, new TextEncoder().encode(TABLE), { server: server.url });
  if (!holds) throw new Error("The filled log does not verify, so its receipts are not worth timing.");
  let next = 0;
  return (route) => timeRequest(investor, "GET", route.replace("ID", ids[next++ % ids.length].id));
}

const servers = [await startServer(), await startServer()];
try {
  const timers = await Promise.all([fill(servers[0], 10_000), fill(servers[1], 100_000)]);
  for (const [name, route] of Object.entries(ROUTES)) {
    const samples = await interleaved(
      ROUNDS,
      timers.map((time) => () => time(route)),
    );
    const [small, large] = samples.map((times) => percentile(times, 0.95));
    report(
      `p95 of ${name} with 100,000 reports over 10,000`,
      large / small,
      { atMost: 1.5 },
      `${ms(large)} and ${ms(small)}`,
    );
  }
} finally {
  await Promise.all(servers.map((server) => server.stop()));
}
