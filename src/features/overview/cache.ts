// The overview reads every company, so its answers are kept until something that they depend on changes.
import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { queryOne } from "../portfolio/cache.ts";
import { cachedTotals } from "../portfolio/tables.ts";
import { allTerms } from "../portfolio/terms.ts";

/** Raise this when a kept answer gets another shape. A mere change of the rules shows within the hour without it. */
const SHAPE = 1;

/** A text that changes with the team's figures, rates and positions. Postgres gives a row a new `xmin` at each write. */
export function stateOfHoldings(teamId: string): SQL {
  return sql`concat((select version from counting_versions where team_id = ${teamId}), ${allTerms(teamId)},
    (select count(*) || ' ' || sum(xmin::text::bigint) from positions where team_id = ${teamId}))`;
}

/** A text that changes when a request is made, revoked, moved or becomes overdue, but not when it is merely opened. */
export function stateOfRequests(teamId: string): SQL {
  return sql`(select sum(hash_record_extended((id, due_at <= now()), 0)) from links
    where investor_id = ${teamId} and used_at is null and revoked_at is null)`;
}

/**
 * Gives the kept answer if `states` are as they were, and otherwise runs `work`. The states are read first, so a change
 * that commits meanwhile makes the new answer stale at once. The answer must survive a trip through JSON.
 */
export function cached<Answer>(teamId: string, key: string, states: SQL[], work: Task<Answer>): Task<Answer> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { version, kept } = yield* queryOne<{ version: string; kept: Answer | null }>(sql`
      select now.version, (select answer from cached_totals c
        where team_id = ${teamId} and key = ${key} and c.version = now.version) as kept
      from (select md5(concat_ws('|', ${SHAPE}::int, date_trunc('hour', now()), ${sql.join(states, sql`, `)})) as version offset 0) now`);
    if (kept) return kept;
    const answer = yield* work;
    yield* database
      .insert(cachedTotals)
      .values({ teamId, key, version, answer })
      .onConflictDoUpdate({ target: [cachedTotals.teamId, cachedTotals.key], set: { version, answer } });
    return answer;
  });
}
