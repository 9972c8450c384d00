import { canCombine, canCompare, cellsOf, type Figures, sumOf } from "../../../core/assessment/figures/figures.ts";
import { scopesIn } from "../../../core/assessment/figures/shares.ts";
import type { MetricId } from "../../../core/metrics/catalogue.ts";
import type { Fact } from "../../../core/reading/model/types.ts";

export interface Change {
  before: Fact;
  after: Fact;
  difference: number;
  /** Null if the earlier figure is zero or negative. */
  percent: number | null;
}

export interface ShareOfTotal {
  part: Fact;
  /** The metric ids that make up the whole, such as "ghg.scope1 + ghg.scope2". */
  of: string;
  whole: number;
  percent: number;
  cells: string[];
}

const WHOLES: Partial<Record<MetricId, MetricId>> = {
  "ghg.scope1": "ghg.total",
  "ghg.scope2": "ghg.total",
  "ghg.scope2.location": "ghg.total",
  "ghg.scope2.market": "ghg.total",
  "ghg.scope3": "ghg.total",
  "energy.renewable": "energy.total",
  "energy.nonrenewable": "energy.total",
  "energy.electricity": "energy.total",
  "energy.electricity.renewable": "energy.electricity",
  "water.consumption": "water.withdrawal",
  "water.discharge": "water.withdrawal",
  "waste.hazardous": "waste.generated",
  "waste.diverted": "waste.generated",
  "waste.disposed": "waste.generated",
};

/**
 * How a figure changed since the previous reported year. For a metric's newest figure, also how it changed since the
 * first reported year.
 */
export function changesTo(figures: Figures, after: Fact): Change[] {
  const series = figures.series(after.metric);
  const earlier = series.filter((fact) => fact.period < after.period && canCompare(fact, after));
  const starts = new Set([earlier.at(-1), after === series.at(-1) ? earlier[0] : undefined]);
  return [...starts].flatMap((before) => {
    if (!before) return [];
    const difference = after.value - before.value;
    return [{ before, after, difference, percent: before.value > 0 ? (100 * difference) / before.value : null }];
  });
}

export function sharesOf(figures: Figures, part: Fact): ShareOfTotal[] {
  const share = (of: string, facts: Fact[]): ShareOfTotal[] => {
    const whole = sumOf(facts);
    if (!canCombine([part, ...facts]) || whole <= 0 || part.value < 0) return [];
    return [{ part, of, whole, percent: (100 * part.value) / whole, cells: cellsOf([part, ...facts]) }];
  };
  const metric = WHOLES[part.metric];
  const total = metric && figures.at(metric, part.period);
  const scopes = scopesIn(figures, part.period);
  return [
    ...(total ? share(total.metric, [total]) : []),
    ...(scopes.length > 1 && scopes.includes(part) ? share(scopes.map((fact) => fact.metric).join(" + "), scopes) : []),
  ];
}
