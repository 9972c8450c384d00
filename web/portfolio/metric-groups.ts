import { isMoney, METRICS, type MetricId } from "../../src/core/metrics/catalogue.ts";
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

/** The totals in the order that people see them, with the parts of Scope 3 right after it. */
export function byTopic(totals: PortfolioTotal[]): Map<string, PortfolioTotal[]> {
  return Map.groupBy(totals.toSorted(byDisplayOrder), ({ metric }) => topicOf(metric));
}

/** Sets of columns for the suppliers' table. Scope 3 has too many categories to share a table with other emissions. */
export function columnSets(totals: PortfolioTotal[]): Map<string, PortfolioTotal[]> {
  const sets = Map.groupBy(totals.toSorted(byDisplayOrder), ({ metric }): string =>
    isPartOfScope3(metric) ? SCOPE3_SET : topicOf(metric),
  );
  sets.get(SCOPE3_SET)?.unshift(...totals.filter(({ metric }) => metric === "ghg.scope3"));
  return sets;
}

/** Names a total in the page's address. Money has one total for each currency. */
export function totalKey({ metric, unit }: PortfolioTotal): string {
  return isMoney(metric) ? `${metric}.${unit}` : metric;
}

export function totalLabel({ metric, unit }: PortfolioTotal): string {
  const { label } = METRICS[metric];
  if (!isMoney(metric)) return label;
  return unit === "currency" ? `${label} with no currency` : `${label} in ${unit}`;
}

/** The main metrics that anyone reported, and others too if there are fewer than six. */
export function keyTotals(totals: PortfolioTotal[]): PortfolioTotal[] {
  const key = KEY_METRICS.flatMap((metric) => totals.find((total) => total.metric === metric) ?? []);
  const others = totals.filter((total) => !key.includes(total));
  return [...key, ...others.slice(0, Math.max(0, 6 - key.length))];
}
