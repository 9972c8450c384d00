import type { MetricId } from "../../metrics/catalogue.ts";
import { formatShare } from "../../metrics/format.ts";
import type { Fact } from "../../reading/model/types.ts";
import { canCombine, type Figures, SCOPE2_METHODS, sumOf } from "./figures.ts";

export interface Share {
  part: Fact;
  /** From 0 to 1. */
  share: number;
  facts: Fact[];
  sentence: string;
}

const NOTABLE_SHARES: Partial<Record<MetricId, { of: MetricId; say: (share: string, year: string) => string }>> = {
  "energy.renewable": {
    of: "energy.total",
    say: (share, year) => `Renewables supplied ${share} of the energy used in ${year}.`,
  },
  "waste.diverted": {
    of: "waste.generated",
    say: (share, year) => `In ${year}, ${share} of waste was diverted from disposal.`,
  },
  "waste.hazardous": { of: "waste.generated", say: (share, year) => `In ${year}, ${share} of waste was hazardous.` },
  "water.consumption": {
    of: "water.withdrawal",
    say: (share, year) => `In ${year}, ${share} of the water withdrawn was consumed.`,
  },
};

export function shareOfWhole(figures: Figures, metric: MetricId, period: string): Share | undefined {
  const rule = NOTABLE_SHARES[metric];
  const part = figures.at(metric, period);
  const whole = rule && figures.at(rule.of, period);
  if (!part || !whole || !canCombine([part, whole])) return undefined;
  const share = part.value / whole.value;
  if (!(share >= 0 && share <= 1)) return undefined;
  return { part, share, facts: [part, whole], sentence: rule.say(formatShare(share), period) };
}

/** A year's scopes, with one Scope 2 method. */
export function scopesIn(figures: Figures, period: string): Fact[] {
  const scope2 = SCOPE2_METHODS.map((method) => figures.at(method, period)).find(Boolean);
  return [figures.at("ghg.scope1", period), scope2, figures.at("ghg.scope3", period)].filter(
    (fact) => fact !== undefined,
  );
}

export function largestScope(figures: Figures, period: string): Share | undefined {
  const facts = scopesIn(figures, period);
  const [part] = facts.toSorted((a, b) => b.value - a.value);
  if (!part || part.value <= 0 || facts.length < 2) return undefined;
  if (!canCombine(facts) || facts.some((fact) => fact.value < 0)) return undefined;
  const share = part.value / sumOf(facts);
  const scope = /\d/.exec(part.metric)?.[0];
  const sentence = `Scope ${scope} is ${formatShare(share)} of the ${facts.length === 3 ? "three" : "two"} scopes reported for ${period}.`;
  return { part, share, facts, sentence };
}
