// The team's choices for the footprint, as SQL values, so that the portfolio's intensities follow the same ones.
import { type SQL, sql } from "drizzle-orm";
import type { Period } from "./selection.ts";

/** The reporting currency. If the team has chosen none, the one in which most companies give their revenue. */
export function currencyOf(teamId: string, period: Period): SQL {
  return sql`(select unit from counted_figures where team_id = ${teamId} and period = ${period} and metric = 'finance.revenue'
    group by unit order by count(*) desc, unit limit 1)`;
}

export function ratesOf(_teamId: string, _period: Period): SQL {
  return sql`'{}'::jsonb`;
}

export function scope2MethodOf(_teamId: string): SQL {
  return sql`'location'::text`;
}

export function allTerms(_teamId: string): SQL {
  return sql`''`;
}
