import type { MetricId } from "../../src/core/metrics/catalogue.ts";
import type { PortfolioTotal } from "../../src/features/portfolio/schemas.ts";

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

/** By the first word of a metric's id. Any other is about people. */
const TOPICS: Record<string, string> = {
  ghg: "Emissions",
  air: "Emissions",
  energy: "Energy",
  water: "Water",
  waste: "Waste",
  safety: "Safety",
};

export function byTopic(totals: PortfolioTotal[]): Map<string, PortfolioTotal[]> {
  return Map.groupBy(totals, ({ metric }) => TOPICS[metric.split(".")[0] ?? ""] ?? "People");
}

/** The main metrics that anyone reported, filled up with others where those are few. */
export function keyTotals(totals: PortfolioTotal[]): PortfolioTotal[] {
  const key = KEY_METRICS.flatMap((metric) => totals.find((total) => total.metric === metric) ?? []);
  const others = totals.filter((total) => !key.includes(total));
  return [...key, ...others.slice(0, Math.max(0, 6 - key.length))];
}
