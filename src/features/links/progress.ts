import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { correctionRequests } from "./corrections/tables.ts";
import type { LinkList } from "./schemas.ts";
import { HAS_STATUS } from "./status.ts";
import { links, usedLinkCounts } from "./tables.ts";

const REQUESTS_SHOWN = 20;

export const IS_UNMAILED: SQL = sql`${HAS_STATUS.pending} and ${links.mailStatus} in ('failed', 'opted-out', 'capped', 'not-configured')`;

type Progress = Pick<LinkList, "counts" | "overdue" | "periods" | "correctionRequests">;
type Counts = Progress["counts"] & Pick<Progress, "overdue">;

interface ProgressQueryResult {
  years: (Counts & { period: string })[];
  requests: Progress["correctionRequests"];
}

/** Loads the dashboard's counts in one statement. Used links are not scanned: a trigger keeps their count. */
export function progressOf(caller: Caller, unused: SQL | undefined, period: string | undefined): Task<Progress> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [found] = yield* database
      .select({
        years: sql<ProgressQueryResult["years"]>`(select coalesce(json_agg(years), '[]') from (
          select coalesce(period, '') as period, 0 as used,
            count(*) filter (where ${HAS_STATUS.pending}) as pending,
            count(*) filter (where ${HAS_STATUS.expired}) as expired,
            count(*) filter (where ${HAS_STATUS.revoked}) as revoked,
            count(*) filter (where ${caller.team.side === "investor" ? IS_UNMAILED : sql`false`}) as unmailed,
            count(*) filter (where ${HAS_STATUS.overdue}) as overdue
          from ${links} where ${unused} group by 1
          union all
          select period, used, 0, 0, 0, 0, 0 from ${usedLinkCounts} where party_id = ${caller.team.id}) years)`,
        requests: sql<ProgressQueryResult["requests"]>`(select coalesce(json_agg(requests), '[]') from (
          select report_id as "reportId", supplier_name as "supplierName", period, note, created_at as "createdAt"
          from ${correctionRequests} where investor_id = ${caller.team.id} and declined_at is null
          order by created_at limit ${REQUESTS_SHOWN}) requests)`,
      })
      .from(sql`(select) one`);
    const { years = [], requests = [] } = found ?? {};
    const chosen = years.filter((year) => !period || year.period === period);
    const sum = (name: keyof Counts): number => chosen.reduce((total, year) => total + year[name], 0);
    return {
      counts: {
        pending: sum("pending"),
        used: sum("used"),
        revoked: sum("revoked"),
        expired: sum("expired"),
        unmailed: sum("unmailed"),
      },
      overdue: sum("overdue"),
      periods: [...new Set(years.map((year) => year.period))].filter(Boolean).sort().reverse(),
      correctionRequests: requests.map((request) => ({
        ...request,
        createdAt: new Date(request.createdAt).toISOString(),
      })),
    };
  });
}
