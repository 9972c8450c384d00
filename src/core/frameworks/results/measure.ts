// Every result is a sum over holdings of a factor times a figure. So one function gives the result, its coverage and
// its gaps, and one page can open any result to its terms.
import { describeGap, type Gap, type GapDescription } from "../holdings/gaps.ts";
import type { Holding } from "../holdings/holdings.ts";
import { gapsOf, isKnown, type Value } from "../holdings/values.ts";

export interface Term {
  holding: Holding;
  /** How much the holding matters for the coverage and in a mean: its amount, or its share of all investments. */
  weight: Value;
  /** The attribution. A mean has none, because it uses the weight. */
  factor?: Value;
  figure: Value;
  /** Why some parts of the figure are missing. The rest is added, but the holding does not count as covered. */
  partGaps?: readonly Gap[];
}

export interface Measure {
  id: string;
  label: string;
  unit: string;
  /** "sum" adds up attribution × figure. "mean" averages the figure by weight, over the holdings that have it. */
  kind: "sum" | "mean";
  /** The name and unit of each company's figure. */
  figure: { label: string; unit: string };
  /** The arithmetic in words. */
  formula: string;
  /** The weight of the whole, if it is more than that of the holdings. */
  wholeWeight?: number;
  terms(): Iterable<Term>;
}

export interface Coverage {
  /** From 0 to 1. */
  share: number;
  /** "count" means that an amount could not be converted, so positions were counted instead of amounts. */
  basis: "amount" | "count";
  covered: number;
  positions: number;
}

export interface Result {
  /** Null if no holding has the data. */
  value: number | null;
  /** For a mean: the sum of the weights that it is taken over. */
  weight: number;
  coverage: Coverage;
}

export interface GapCount extends GapDescription {
  positions: number;
}

/** What a term adds to the sum. For a mean, that is before dividing by the weights. */
export function productOf({ factor, weight, figure }: Term): number | null {
  const multiplier = factor ?? weight;
  return isKnown(multiplier) && isKnown(figure) ? multiplier.value * figure.value : null;
}

export function gapsOfTerm({ weight, factor, figure, partGaps = [] }: Term): Gap[] {
  return [...new Set([...gapsOf(factor ?? weight, figure), ...partGaps])];
}

export function evaluate(measure: Measure): Result {
  const count = { added: 0, covered: 0, positions: 0 };
  const weights = { added: 0, covered: 0, all: 0, areKnown: true };
  let sum = 0;
  for (const term of measure.terms()) {
    const weight = term.weight.value ?? 0;
    count.positions++;
    weights.all += weight;
    weights.areKnown &&= isKnown(term.weight);
    const product = productOf(term);
    if (product === null) continue;
    sum += product;
    count.added++;
    weights.added += weight;
    if (term.partGaps?.length) continue;
    count.covered++;
    weights.covered += weight;
  }
  const { covered, positions } = count;
  const whole = weights.areKnown ? (measure.wholeWeight ?? weights.all) : positions;
  const share = whole > 0 ? Math.min(1, (weights.areKnown ? weights.covered : covered) / whole) : 0;
  const divisor = measure.kind === "mean" ? weights.added : 1;
  return {
    value: count.added > 0 && divisor > 0 ? sum / divisor : null,
    weight: weights.added,
    coverage: { share, basis: weights.areKnown ? "amount" : "count", covered, positions },
  };
}

/** Counts how many positions have each gap. The most common comes first. */
export function countGaps(gapsByPosition: Iterable<readonly Gap[]>): GapCount[] {
  const counts = new Map<Gap, number>();
  for (const gaps of gapsByPosition) for (const gap of gaps) counts.set(gap, (counts.get(gap) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([gap, positions]) => ({ ...describeGap(gap), positions }));
}
