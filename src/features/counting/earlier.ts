import { type SQL, sql } from "drizzle-orm";
import type { EarlierFact } from "../../core/assessment/checks/restated.ts";
import { queryRows } from "../../platform/database/sql.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import type { Link } from "../links/tables.ts";
import { ownDomainOf } from "./mail-domains.ts";

type LinkTerms = Pick<Link, "id" | "investorId" | "supplierEmail" | "supersedesId">;

/**
 * Whether the supplier may see the figure `r`. Its own team's figures are no secret. Those of another account
 * are shown only to a colleague: the link was sent to an address, and that address, the caller's and the filer's all
 * have the company's own mail domain. So neither a forwarded link nor a shared name reveals anything.
 */
function mayBeSeen({ team, actor }: Caller, link: LinkTerms): SQL {
  const domain = ownDomainOf(actor.email);
  return sql`(r.filer_team_id = ${team.id} or (${domain} = split_part(${link.supplierEmail}::text, '@', -1) and exists (
    select from filer_addresses a where a.report_id = r.report_id and split_part(a.address, '@', -1) = ${domain})))`;
}

/**
 * What the link's company reported before, as far as this supplier may see it: one figure for each metric and year,
 * chosen as for the totals. A new upload is compared with these, and the checklist shows them as last year's. A
 * correction stands in its original's place, so it is compared only with what was sealed before the original.
 */
export function earlierFacts(supplier: Caller, link: LinkTerms): Task<EarlierFact[]> {
  return queryRows(sql`
    select distinct on (metric, period) metric, period, value, unit, rounding, months
    from coalesce(
      (select company_id from link_companies where link_id = ${link.id}),
      company_of_filer(${link.investorId}, ${supplier.team.id})) company
    cross join lateral facts_of_company(company) r
    where not r.is_excluded and ${mayBeSeen(supplier, link)} and r.original_sealed_at < coalesce(
      (select original_sealed_at from filings where report_id = ${link.supersedesId}), 'infinity')
    order by metric, period, precedence`);
}
