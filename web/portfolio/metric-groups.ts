import { isMoney, METRICS, type MetricId } from "../../src/core/metrics/catalogue.ts";
import { formatNumber, formatShare } from "../../src/core/metrics/format.ts";
import { byDisplayOrder, isPartOfScope3, topicOf } from "../../src/core/metrics/topics.ts";
import type { PortfolioTotal } from "../../src/features/portfolio/schemas.ts";

const SCOPE3_SET = "Scope 3 categories";

const KEY_METRICS: MetricId[] = [
  "ghg.scope1",
  "ghg.scope2.location",
  "ghg.scope2.market",
  "ghg.scope2",
  "ghg.scope3",
  "energy.total",
  "water.withdrawal",
  "waste.generated",
  "employees.total",
];

/** Groups the totals by topic in display order, in which the Scope 3 categories follow Scope 3. */
export function byTopic(totals: PortfolioTotal[]): Map<string, PortfolioTotal[]> {
  return Map.groupBy(totals.toSorted(byDisplayOrder), ({ metric }) => topicOf(metric));
}

/** The groups of columns that the companies' table can show. The many Scope 3 categories get a group of their own. */
export function columnSets(totals: PortfolioTotal[]): Map<string, PortfolioTotal[]> {
  const sets = Map.groupBy(totals.toSorted(byDisplayOrder), ({ metric }): string =>
    isPartOfScope3(metric) ? SCOPE3_SET : topicOf(metric),
  );
  sets.get(SCOPE3_SET)?.unshift(...totals.filter(({ metric }) => metric === "ghg.scope3"));
  return sets;
}

/** Identifies a total in the page's URL. A money metric has one total for each currency, so its key includes that. */
export function totalKey({ metric, unit }: PortfolioTotal): string {
  return isMoney(metric) ? `${metric}.${unit}` : metric;
}

export function totalLabel({ metric, unit }: PortfolioTotal): string {
  const { label } = METRICS[metric];
  if (!isMoney(metric)) return label;
  return unit === "currency" ? `${label} with no currency` : `${label} in ${unit}`;
}

/** A value of this total, without its unit. For a question, it is the share that said yes. */
export function formatTotal({ method }: PortfolioTotal, value: number | null): string {
  if (value === null) return "–";
  return method === "share" ? `${formatShare(value)} yes` : formatNumber(value);
}

/** The totals of the main metrics. If there are fewer than six, other totals fill up the list. */
export function keyTotals(totals: PortfolioTotal[]): PortfolioTotal[] {
  const key = KEY_METRICS.flatMap((metric) => totals.find((total) => total.metric === metric) ?? []);
  const others = totals.filter((total) => !key.includes(total));
  return [...key, ...others.slice(0, Math.max(0, 6 - key.length))];
}
