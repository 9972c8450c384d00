import type { MetricId } from "../../metrics/catalogue.ts";
import { formatQuantity, metricName } from "../../metrics/format.ts";
import type { Fact, Severity } from "../../reading/types.ts";
import type { Figures } from "../figures/figures.ts";
import { type Doubt, doubt } from "./doubt.ts";

interface Ceiling {
  above: number;
  severity: Severity;
  reason: string;
}

const SHARE: Ceiling = { above: 100, severity: "error", reason: "a share cannot be above 100%" };

const INJURY_RATE: Ceiling = {
  above: 1000,
  severity: "error",
  reason: "that is about two injuries a year for every worker, so it may be a rate on another base",
};

/** A gap can favour either side, and a reduction is often written with a minus. */
const MAY_BE_NEGATIVE: MetricId[] = ["diversity.pay.gap", "ghg.reduction", "energy.reduction"];

const CEILINGS: Partial<Record<MetricId, Ceiling>> = {
  "employees.turnover": {
    above: 100,
    severity: "warning",
    reason: "that means more people left than work there, which is rare outside seasonal work",
  },
  "safety.rate.recordable": INJURY_RATE,
  "safety.rate.losttime": INJURY_RATE,
  "diversity.pay.ratio": { above: 5, severity: "error", reason: "a ratio that high is likely to be a percentage" },
  "training.hours.average": {
    above: 2000,
    severity: "error",
    reason: "that is more than a working year, so it may be the total for all employees",
  },
};

function objection(fact: Fact): Omit<Ceiling, "above"> | undefined {
  if (fact.value < 0 && !MAY_BE_NEGATIVE.includes(fact.metric))
    return { severity: "error", reason: "it cannot be negative" };
  if (fact.unit === null) return undefined;
  const ceiling = CEILINGS[fact.metric] ?? (fact.unit === "%" ? SHARE : undefined);
  return ceiling && fact.value > ceiling.above * (1 + 1e-12) ? ceiling : undefined;
}

export function checkRanges(figures: Figures): Doubt[] {
  return figures.facts.flatMap((fact) => {
    const found = objection(fact);
    if (!found) return [];
    return doubt(
      "out-of-range",
      found.severity,
      [fact],
      `The ${fact.period} figure for ${metricName(fact.metric)} is ${formatQuantity(fact)}, but ${found.reason}. ` +
        "Correct it, or explain what it measures.",
    );
  });
}
