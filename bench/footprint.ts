import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../cli/local/ports.ts";
import { EDCI_METRICS } from "../src/core/frameworks/reports/edci-report.ts";
import { FRAMEWORKS } from "../src/core/frameworks/reports/report.ts";
import { FOOTPRINT_METRICS } from "../src/core/frameworks/results/footprint.ts";
import { SFDR_METRICS } from "../src/core/frameworks/results/sfdr.ts";
import { METRICS } from "../src/core/metrics/catalogue.ts";
import { createPerson, type Person } from "../test/support/client.ts";
import { fillPortfolio } from "../test/support/portfolio.ts";
import { startServer } from "../test/support/server.ts";
import { COLLECTING_ENTRY, connectMeter } from "./heap.ts";
import { interleaved, ms, percentile, report, timeRequest } from "./measure.ts";

const MB = 1e6;
const SAMPLE_EVERY_MS = 100;
const VALUES: Record<string, number> = { currency: 5e8, "yes/no": 1 };

/** Every figure that any report can use, which is the most that an export has to hold. */
const FIGURES = [...new Set([...FOOTPRINT_METRICS, ...SFDR_METRICS, ...EDCI_METRICS])].map((metric) => {
  const { unit } = METRICS[metric];
  return { metric, unit: unit === "currency" ? "EUR" : unit, value: VALUES[unit] ?? 12.5 };
});

const inspectorPort = await freePort();
const server = await startServer({ inspectorPort, entry: COLLECTING_ENTRY });

/** Each company has a holding in two years, and is also a supplier. One position in three is in dollars. */
async function investorWith(companies: number): Promise<Person> {
  const investor = await createPerson(server, "investor");
  await fillPortfolio(server, investor.id, companies);
  const wanted = `json_to_recordset('${JSON.stringify(FIGURES)}') as wanted (metric text, unit text, value float8)`;
  // The triggers are off, because counting this many figures one company at a time would take minutes.
  await server.sql(`set session_replication_role = replica;
    create temp view years as select * from company_years where team_id = '${investor.id}' and period >= '2024';
    insert into facts (report_id, period, metric, value, unit, rounding, sources)
      select report_id, period, metric, value, unit, 0.5, '[{"sheet":"Key figures","cell":"C12","text":"12.5"}]'
      from years, ${wanted} where period = '2025' on conflict do nothing;
    insert into company_figures (team_id, company_id, period, metric, report_id, value, unit, origin)
      select team_id, company_id, period, metric, report_id, value, unit, 'read' from years, ${wanted} on conflict do nothing;
    insert into positions (team_id, company_id, period, kind, amount, currency, quarter_values)
      select team_id, company_id, period, kind, 1e6 + esg_score, (array['EUR', 'EUR', 'USD'])[esg_score % 3 + 1],
        case when kind <> 'purchases' then '[900000, 950000, 1000000, 1100000]'::jsonb end
      from years, unnest(array[(array['listed', 'equity', 'loan'])[esg_score / 3 % 3 + 1], 'purchases']) kind;
    update companies set sector = 'C25' where team_id = '${investor.id}'`);
  for (const period of ["2024", "2025"]) {
    await investor.post("/api/footprint/settings", { currency: "EUR", period, rates: { USD: 0.92 } });
  }
  const { financed, purchased } = (await investor.get("/api/footprint?period=2025&limit=0")).body;
  if (financed.coverageBy.waci.covered !== companies || purchased.partial) throw new Error("The figures do not count.");
  return investor;
}

/** The most live memory, in MB, that is seen while the requests run. Garbage is collected before each sample. */
async function peakDuring(investor: Person, paths: string[]): Promise<{ peak: number; time: number }> {
  const meter = await connectMeter(inspectorPort);
  let [peak, isDone] = [0, false];
  const requests = Promise.all(paths.map((path) => timeRequest(investor, "GET", path))).finally(() => {
    isDone = true;
  });
  async function sample(): Promise<void> {
    while (!isDone) {
      await investor.send("GET", "/api/gc");
      peak = Math.max(peak, (await meter.read()) / MB);
      await sleep(SAMPLE_EVERY_MS);
    }
  }
  const [times] = await Promise.all([requests, sample()]).finally(meter.close);
  return { peak, time: Math.max(...times) };
}

try {
  const investors = [await investorWith(1000), await investorWith(10_000)];
  await server.sql("analyze");
  const cases = investors.map((investor) => () => timeRequest(investor, "GET", "/api/footprint?period=2025"));
  const [small, large] = (await interleaved(5, cases)).map((samples) => percentile(samples, 0.5));
  report(
    "median footprint of 10,000 companies over 1,000",
    large / small,
    { atMost: 12 },
    `${ms(large)} and ${ms(small)}`,
  );

  for (const framework of FRAMEWORKS) {
    const paths = ["xlsx", "csv"].map(
      (format) => `/api/portfolio/export?period=2025&framework=${framework}&format=${format}`,
    );
    const { peak, time } = await peakDuring(investors[1], paths);
    report(
      `peak live MB with both ${framework} exports of 10,000 companies`,
      peak,
      { atMost: 128 },
      `${ms(time)} with the sampling`,
    );
  }
} finally {
  await server.stop();
}
