import { withClient } from "../../cli/local/database.ts";
import { createLink, createPerson, fileForm, type Person } from "./client.ts";
import type { TestServer } from "./server.ts";

const METRICS = `('ghg.scope1', 'tCO2e'), ('ghg.scope2.location', 'tCO2e'), ('ghg.scope2.market', 'tCO2e'),
  ('ghg.scope3', 'tCO2e'), ('energy.total', 'MWh'), ('energy.renewable', 'MWh'), ('water.withdrawal', 'm3'),
  ('waste.generated', 't'), ('employees.total', 'count'), ('safety.injuries', 'count'), ('diversity.women', '%'),
  ('training.hours.average', 'h')`;

/**
 * Inserts suppliers that each have a company and one report, with 12 metrics for 2023 to 2025. All figures of supplier n have the
 * value n. The reports are not added to the log.
 */
export async function fillPortfolio(server: TestServer, investorId: string, suppliers: number) {
  await withClient(server.databaseUrl, async (client) => {
    // One statement for each table, because the triggers of one table need the rows of the one before it.
    await client.query(`begin;
      create temp table made as
        select n, gen_random_uuid() as id, ${client.escapeLiteral(investorId)} as investor from generate_series(1, ${suppliers}) n;
      insert into users (id, name, email, email_verified, party)
        select id, 'Supplier ' || n, id || '@example.com', true, 'supplier' from made;
      insert into links (id, token, investor_id, visibility, used_at, supplier_id, submitter_name)
        select id, id, investor, 'public', now(), id, 'Supplier ' || n from made;
      insert into reports (id, link_id, investor_id, investor_name, uploader_id, uploader_name, visibility, file_name,
          file_hash, file_size, ipfs_cid, confirmations, analysis, digest, uploaded_at)
        select id, id, investor, 'Investor', id, 'Supplier ' || n, 'public', 'table.csv', md5(id::text) || md5(n::text), 1, '', '{}', '{}',
          json_build_object('esgScore', n % 101, 'coveredStandards', array['GRI 302', 'GRI 305'],
            'findings', json_build_object('error', 0, 'warning', n % 3, 'note', 0)), now()
        from made;
      insert into facts (report_id, period, metric, value, unit, rounding, sources)
        select id, year, metric, n, unit, 0.5, json_build_array(json_build_object('sheet', null, 'cell', 'C2', 'text', n::text))
        from made, generate_series(2023, 2025) year, (values ${METRICS}) as metrics (metric, unit);
      commit`);
  });
}

/** A CSV table of one metric, such as `scope1Table("2023,2024", "100,90")`. Further rows follow as they are given. */
export function scope1Table(years: string, values: string, ...rows: string[]) {
  return [`Metric,Unit,${years}`, `Scope 1 emissions,tCO2e,${values}`, ...rows, ""].join("\n");
}

export async function portfolioOf(investor: Person, query = "") {
  return (await investor.get(`/api/portfolio${query}`)).body;
}

export function totalIn(portfolio, metric = "ghg.scope1") {
  return portfolio.totals.find((total) => total.metric === metric);
}

export async function totalOf(investor: Person, period: string | number, metric = "ghg.scope1") {
  return totalIn(await portfolioOf(investor, `?period=${period}`), metric);
}

/** Asks for a correction of a report, and has the supplier seal one. */
export async function correctReport(investor: Person, supplier: Person, reportId: string, table: string, terms = {}) {
  const { link } = (await investor.post(`/api/reports/${reportId}/correction`, { note: "Please check.", ...terms }))
    .body;
  const { status, body } = await supplier.post(`/api/upload/${link.token}`, fileForm(table));
  if (status !== 200) throw new Error(`Not corrected: ${JSON.stringify(body)}`);
  return { link, id: body.upload.id as string };
}

/**
 * Four companies for 2025. Alder and Birch make things and report in EUR; Birch's water is for 2024 only. Cedar reports
 * in SEK, and a death. Dune has no details, revenue or Scope 2, and typed its figures.
 */
export async function sealMixedPortfolio(server: TestServer, investor: Person) {
  const scope2 = (method: string, values: string) => `"Scope 2 emissions, ${method}-based",tCO2e,${values}`;
  const size = (revenue: string, employees: string) => `Revenue,${revenue}\nNumber of employees,headcount,${employees}`;
  const yes = (value: number) => ({ metric: "flag.conduct", period: "2025", value });
  const companies = [
    {
      details: { name: "Alder Castings", sector: "24.51", country: "DE", tags: ["Fund I", "Metals"] },
      table: scope1Table(
        "2024,2025",
        "1000,900",
        scope2("location", "110,100"),
        scope2("market", "50,40"),
        size("EUR,9000000,10000000", "48,50"),
        "Water withdrawal,m3,700,650",
      ),
      entries: [yes(1)],
    },
    {
      details: { name: "Birch Mills", sector: "C", country: "FR", tags: ["fund i"] },
      table: scope1Table(
        "2024,2025",
        "310,300",
        scope2("market", "65,60"),
        size("EUR,2000000,2000000", "30,30"),
        "Water withdrawal,m3,80,",
      ),
      entries: [yes(1)],
    },
    {
      details: { name: "Cedar Freight", sector: "H", country: "SE" },
      table: scope1Table(
        "2025",
        "500",
        scope2("location", "20"),
        size("SEK,50000000", "400"),
        "Work-related fatalities,count,1",
      ),
      entries: [yes(1)],
    },
    {
      details: { name: "Dune Studio" },
      table: "Colour,Shade\nRed,Dark\n",
      entries: [
        yes(0),
        { metric: "ghg.scope1", period: "2025", value: 12, unit: "tCO2e" },
        { metric: "employees.fte", period: "2025", value: 4, unit: "count" },
      ],
    },
  ];
  const sealed = companies.map(async ({ details, table, entries }) => {
    const { company } = (await investor.post("/api/companies", details)).body;
    const { token } = await createLink(investor, { companyId: company.id, period: "2025" });
    const form = fileForm(table, "figures.csv", { confirmations: JSON.stringify({ entries }) });
    const { body } = await (await createPerson(server, "supplier")).post(`/api/upload/${token}`, form);
    if (!body.success) throw new Error(`Not sealed: ${JSON.stringify(body)}`);
    return { companyId: company.id as string, reportId: body.upload.id as string };
  });
  const [alder, birch, cedar, dune] = await Promise.all(sealed);
  return { alder, birch, cedar, dune };
}

/** Rewrites a sealed report as if reader 1 had read one of its figures wrongly. Its receipt no longer holds. */
export async function misreadByOlderReader(server: TestServer, reportId: string, right: number, wrong: number) {
  await server.sql(`set session_replication_role = replica;
    update reports set analysis = replace(analysis::text, '"value":${right},', '"value":${wrong},')::json where id = '${reportId}';
    update facts set value = ${wrong} where report_id = '${reportId}' and value = ${right};
    update filings set reader_version = '1', score_version = '1' where report_id = '${reportId}';
    select recount_company(company_id) from link_companies join filings using (link_id) where report_id = '${reportId}'`);
}
