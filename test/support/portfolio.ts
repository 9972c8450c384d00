import { withClient } from "../../cli/local/database.ts";
import { fileForm, type Person } from "./client.ts";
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
