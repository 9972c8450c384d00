import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { isMoney, METRIC_IDS, METRICS, type MetricId } from "../../core/metrics/catalogue.ts";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { WHY_LEFT_OUT_SQL } from "../counting/figures.ts";
import { countedReports } from "../reports/counting/reports.ts";

import type { Portfolio, YearTotal } from "./schemas.ts";

export interface Totals {
  /** The years that have figures, newest first. */
  periods: Portfolio["periods"];
  /** One trend for each metric, or for each currency of a money metric. The years are oldest first. */
  trends: { metric: MetricId; unit: string; years: YearTotal[] }[];
}

type TotalRow = Record<"suppliers" | "inError" | "noUnit" | "partYear" | "paired" | "reporting", number> &
  Record<"value" | "before" | "after", number | null> & { metric: MetricId; period: string; currency: string | null };

/** Shares, rates and averages cannot be added up, so the portfolio shows their median. */
export function methodOf(metric: MetricId): "sum" | "median" {
  return METRICS[metric].kind === "ratio" ? "median" : "sum";
}

const RATIOS = METRIC_IDS.filter((metric) => methodOf(metric) === "median").join(" ");
const MONEY = METRIC_IDS.filter(isMoney).join(" ");

/** Removes floating-point errors from a sum, such as the last digit of 0.30000000000000004. */
function withoutNoise(value: number): number {
  return Number(value.toPrecision(13));
}

function toYearTotal({
  period,
  value,
  suppliers,
  inError,
  noUnit,
  partYear,
  paired,
  before,
  after,
}: TotalRow): YearTotal {
  return {
    period,
    value: value === null ? null : withoutNoise(value),
    suppliers,
    inError,
    leftOut: { noUnit, partYear },
    likeForLike:
      before === null || after === null
        ? null
        : { suppliers: paired, before: withoutNoise(before), after: withoutNoise(after) },
  };
}

/** Adds up every metric for every year in the database. Currencies and Scope 2 methods are each kept apart. */
export function queryTotals(investorId: string): Task<Totals> {
  const leftOut = sql.raw(WHY_LEFT_OUT_SQL);
  // Values are clamped because Postgres fails a sum that overflows, and one absurd cell must not break the page.
  const counted = sql`case when ${leftOut} is null then least(greatest(value, -1e100), 1e100) end`;
  const combine = (column: string, where: string): SQL =>
    sql.raw(`
    case when ratio
      then percentile_cont(0.5) within group (order by ${column}) filter (where ratio and ${where})
      else sum(${column}) filter (where ${where}) end`);
  return Effect.gen(function* () {
    const database = yield* Database;
    const rows = yield* database.execute<TotalRow>(
      sql`
      with years as (
        select *, lag(id) over (partition by uploader_id order by period) as earlier_id,
          count(*) over (partition by period) as reporting
        from (${countedReports(investorId)}) chosen
      ), figures as (
        select y.period, y.reporting, f.*, f.metric = any(string_to_array(${RATIOS}, ' ')) as ratio,
          case when f.metric = any(string_to_array(${MONEY}, ' ')) then f.unit end as currency,
          (select ${counted} from facts
            where report_id = y.earlier_id and period = (y.period::int - 1)::text and metric = f.metric
              and unit = f.unit) as earlier
        from years y
        cross join lateral (
          select metric, unit, severity, ${leftOut} as left_out, ${counted} as value from facts
          where report_id = y.id and period = y.period offset 0
        ) f
        offset 0
      )
      select metric, period, currency, max(reporting)::int as reporting, count(value)::int as suppliers,
        count(value) filter (where severity = 'error')::int as "inError",
        count(*) filter (where left_out = 'noUnit')::int as "noUnit",
        count(*) filter (where left_out = 'partYear')::int as "partYear",
        count(value) filter (where earlier is not null)::int as paired,
        ${combine("value", "true")} as value,
        ${combine("earlier", "value is not null")} as before,
        ${combine("value", "earlier is not null")} as after
      from figures group by period, metric, currency, ratio order by period`,
      "objects",
    );

    const reporting = new Map(rows.map((row) => [row.period, row.reporting]));
    const trends = METRIC_IDS.flatMap((metric) => {
      const byUnit = Map.groupBy(
        rows.filter((row) => row.metric === metric),
        (row) => row.currency ?? METRICS[metric].unit,
      );
      // Capital letters sort first, so ISO codes come before the group of amounts that have no currency.
      return [...byUnit]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([unit, years]) => ({ metric, unit, years: years.map(toYearTotal) }));
    });
    return {
      periods: [...reporting].map(([period, suppliers]) => ({ period, suppliers })).reverse(),
      trends,
    };
  });
}
