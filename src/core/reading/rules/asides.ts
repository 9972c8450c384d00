import { firstOf } from "../sums/amounts.ts";
import { presented } from "./presentation.ts";
import type { Proposal } from "./proposal.ts";

/** An aside ranks below any table's line that resembles the metric as much. */
const LIKELIHOOD_LOST = { table: 2.5, other: 4 };

const MOST_PEOPLE = 5e6;

/**
 * Turns a proposal from a PDF's prose, charts or side tables into one that can only be offered. It loses its lines, so
 * that it neither proves nor contradicts what the company's own tables say.
 */
export function asAside(proposal: Proposal): Proposal[] {
  const { amount, likelihood } = proposal;
  const { series, factor, claim } = firstOf(amount);
  const given = presented(proposal);
  const isClear = amount.figures.every(({ bucket }) => !bucket.doubt) && claim.measure?.trait !== "unclear";
  const isProse = series.region.aside?.kind === "prose";
  // A number in a sentence is worth a person's time only if its unit and its words fit.
  if (!isClear || (given.unit === null && (isProse || factor !== null)) || (isProse && (claim.distance ?? 0) > 1.5))
    return [];
  if (given.unit === "count" && amount.value > MOST_PEOPLE) return [];
  const lost = LIKELIHOOD_LOST[series.region.aside?.kind === "table" ? "table" : "other"];
  const doubt = series.region.aside?.doubt ?? null;
  return [
    {
      ...proposal,
      rule: "aside",
      amount: { ...amount, figures: [] },
      doubt,
      likelihood: likelihood - lost,
      problems: [],
      given,
    },
  ];
}
