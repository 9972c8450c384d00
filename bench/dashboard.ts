import { clientFor, createPerson } from "../test/support/client.ts";
import { fillPortfolio } from "../test/support/portfolio.ts";
import { startServer } from "../test/support/server.ts";
import { inParallel, interleaved, percentile, report, timeRequest } from "./measure.ts";

const REQUESTS = 120;
const CONNECTIONS = 8;

const server = await startServer();
try {
  const investor = await createPerson(server, "investor");
  await fillPortfolio(server, investor.id, 200);
  await server.sql("analyze");
  const signedOut = { ...investor, ...clientFor(server) };
  const rateOf =
    (path: string, caller = investor) =>
    async (): Promise<number> => {
      const start = performance.now();
      await inParallel(REQUESTS, CONNECTIONS, () => timeRequest(caller, "GET", path));
      return (1000 * REQUESTS) / (performance.now() - start);
    };
  const rates = await interleaved(7, [
    rateOf("/api/links?limit=50"),
    rateOf("/api/health"),
    rateOf("/api/session", signedOut),
  ]);
  const [dashboard, health, noQuery] = rates.map((samples) => percentile(samples, 0.5));
  const detail = `${dashboard.toFixed(0)} and ${health.toFixed(0)} a second`;
  report("dashboard requests over health checks", dashboard / health, { atLeast: 0.4 }, detail);
  const rawRates = `${health.toFixed(0)} and ${noQuery.toFixed(0)} a second`;
  report("requests with one query over requests with none", health / noQuery, { atLeast: 0.3 }, rawRates);
} finally {
  await server.stop();
}
