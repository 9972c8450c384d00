import type { MetricId } from "../../metrics/catalogue.ts";
import { formatQuantity, metricName } from "../../metrics/format.ts";
import type { Fact } from "../../reading/model/types.ts";
import type { Figures } from "../figures/figures.ts";
import type { CheckFailure } from "./problem.ts";

type Objection = Pick<CheckFailure, "severity" | "probablyWrong"> & { reason: string };
type Ceiling = Objection & { above: number };

const SHARE: Ceiling = { above: 100, severity: "error", reason: "a share cannot be above 100%" };

function likelyMistake(above: number, reason: string): Ceiling {
  return { above, severity: "warning", probablyWrong: true, reason };
}

const INJURY_RATE = likelyMistake(
  1000,
  "that is about two injuries a year for every worker, so it may be a rate on another base",
);

const CEILINGS: Partial<Record<MetricId, Ceiling>> = {
  "employees.turnover": {
    above: 100,
    severity: "warning",
    reason: "that means more people left than work there, which is rare outside seasonal work",
  },
  "energy.renewable.share": {
    above: 100,
    severity: "warning",
    reason: "a share is above 100% only if more was bought or produced than was used",
  },
  "safety.rate.recordable": INJURY_RATE,
  "safety.rate.losttime": INJURY_RATE,
  "diversity.pay.ratio": likelyMistake(5, "a ratio that high is likely to be a percentage"),
  "training.hours.average": likelyMistake(
    2000,
    "that is more than a working year, so it may be the total for all employees",
  ),
};

/**
 * Metrics that may be negative: a pay gap can favour either side, a reduction often has a minus, debts can exceed
 * assets, and more people can leave than join.
 */
const MAY_BE_NEGATIVE: MetricId[] = [
  "diversity.pay.gap",
  "ghg.reduction",
  "energy.reduction",
  "finance.equity",
  "employees.hires.net",
  "employees.hires.net.organic",
];

/**
 * Metrics for which a negative value is not an error, because some companies subtract removals, credits, rainwater or
 * cash.
 */
const SOMETIMES_NET = /^(ghg\.(total|scope3|biogenic|intensity)|water\.consumption|finance\.debt)/;

function objectionTo({ metric, value, unit }: Fact): Objection | undefined {
  if (value < 0 && !MAY_BE_NEGATIVE.includes(metric)) {
    return SOMETIMES_NET.test(metric)
      ? { severity: "warning", probablyWrong: true, reason: "it is negative only if something was taken off it" }
      : { severity: "error", reason: "it cannot be negative" };
  }
  if (unit === null) return undefined;
  const ceiling = CEILINGS[metric] ?? (unit === "%" ? SHARE : undefined);
  return ceiling && value > ceiling.above * (1 + 1e-12) ? ceiling : undefined;
}

/** Finds the figures that are impossible or unlikely by themselves. */
export function checkRanges(figures: Figures): CheckFailure[] {
  return figures.facts.flatMap((fact): CheckFailure[] => {
    const objection = objectionTo(fact);
    if (!objection) return [];
    const { severity, probablyWrong, reason } = objection;
    const message =
      `The ${fact.period} figure for ${metricName(fact.metric)} is ${formatQuantity(fact)}, but ${reason}. ` +
      "Correct it, or explain what it measures.";
    return [{ code: "out-of-range", severity, probablyWrong, facts: [fact], message }];
  });
}
