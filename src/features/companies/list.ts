import { and, eq, isNotNull, isNull, type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import { queryRows } from "../../platform/database/sql.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { facetColumns, matchesFilter } from "./filter.ts";
import type { CompanyList, CompanyQuery, Facets } from "./schemas.ts";
import { companies } from "./tables.ts";
import { viewCompany } from "./view.ts";

function countLinks(condition: SQL): SQL<number> {
  return sql`(select count(*)::int from link_companies placed
    where placed.company_id = companies.id and (select ${condition} from links where links.id = placed.link_id))`;
}

/** One page of the directory, by name. The cursor is the id of the last company of the page before. */
export function listCompanies({ team }: Caller, query: CompanyQuery): Task<CompanyList> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { archived, cursor, limit } = query;
    const matching = and(
      eq(companies.teamId, team.id),
      isNull(companies.mergedIntoId),
      (archived ? isNotNull : isNull)(companies.archivedAt),
      matchesFilter(query),
    );
    const afterCursor = sql`(${companies.sortName}, ${companies.id}) >
      (select last.sort_name, last.id from companies last where last.id = ${cursor} and last.team_id = ${team.id})`;
    const rows = yield* database
      .select({
        company: companies,
        latestPeriod: sql<string | null>`(select max(period) from company_years where company_id = companies.id)`,
        reports: countLinks(sql`used_at is not null`),
        openRequests: countLinks(sql`used_at is null and revoked_at is null`),
      })
      .from(companies)
      .where(and(matching, cursor ? afterCursor : undefined))
      .orderBy(companies.sortName, companies.id)
      .limit(limit + 1);
    const page = rows.slice(0, limit).map(({ company, ...counts }) => ({ ...viewCompany(company), ...counts }));
    return {
      companies: page,
      nextCursor: rows.length > limit ? (page.at(-1)?.id ?? null) : null,
      total: yield* database.$count(companies, matching),
    };
  });
}

export function listFacets({ team }: Caller): Task<Facets> {
  const rows = queryRows<Facets>(sql`select ${facetColumns(team.id)}`);
  return Effect.map(rows, ([facets]) => facets ?? { sectors: [], countries: [], tags: [] });
}
