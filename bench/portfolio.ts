import { createPerson, type Person } from "../test/support/client.ts";
import { fillPortfolio } from "../test/support/portfolio.ts";
import { startServer } from "../test/support/server.ts";
import { interleaved, ms, percentile, report, timeRequest } from "./measure.ts";

/** What the portfolio's page asks for when it opens, and after a click on a column or on Compare. */
const VIEWS = {
  "first page": "/api/portfolio/page",
  "page sorted by a figure": "/api/portfolio/page?sort=ghg.scope1",
  "page sorted by an intensity": "/api/portfolio/page?sort=ghg.scope1&per=employee",
  "comparison by sector": "/api/portfolio/comparison?period=2025&per=employee",
};

const server = await startServer();

async function investorWith(companies: number): Promise<Person> {
  const investor = await createPerson(server, "investor");
  await fillPortfolio(server, investor.id, companies);
  return investor;
}

async function compare(name: string, atMost: number, rounds: number, cases: (() => Promise<number>)[]): Promise<void> {
  const [small, large] = (await interleaved(rounds, cases)).map((samples) => percentile(samples, 0.5));
  report(`median ${name}`, large / small, { atMost }, `${ms(large)} and ${ms(small)}`);
}

try {
  const investors = [await investorWith(1000), await investorWith(10_000)];
  await server.sql("vacuum analyze");
  const get = (path: string) => investors.map((investor) => () => timeRequest(investor, "GET", path));
  for (const [name, path] of Object.entries(VIEWS)) {
    await compare(`${name} with 10,000 companies over 1,000`, 3, 40, get(path));
  }
  // These work on every company's figures, so they may grow as the portfolio does.
  const afterChange = get(VIEWS["first page"]).map((time) => () => server.sql("delete from cached_totals").then(time));
  await compare("first page after a change, with 10,000 companies over 1,000", 12, 5, afterChange);
  await compare("unpaged portfolio of 10,000 companies over 1,000", 12, 5, get("/api/portfolio?period=2025"));
} finally {
  await server.stop();
}
