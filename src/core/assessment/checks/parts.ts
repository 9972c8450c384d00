import type { MetricId } from "../../metrics/catalogue.ts";
import { formatQuantity, metricName } from "../../metrics/format.ts";
import { allowance, canCombine, type Figures } from "../figures/figures.ts";
import { type Doubt, doubt } from "./doubt.ts";

const WHOLE_OF: Partial<Record<MetricId, MetricId>> = {
  "energy.renewable": "energy.total",
  "energy.electricity": "energy.total",
  "energy.nonrenewable": "energy.total",
  "energy.electricity.renewable": "energy.electricity",
  "water.consumption": "water.withdrawal",
  "waste.hazardous": "waste.generated",
  "waste.diverted": "waste.generated",
  "waste.nonhazardous": "waste.generated",
  "waste.disposed": "waste.generated",
  "employees.leave.parental": "employees.total",
  "safety.fatalities": "safety.injuries",
};

export function checkParts(figures: Figures): Doubt[] {
  return figures.facts.flatMap((part) => {
    const wholeMetric = WHOLE_OF[part.metric];
    const whole = wholeMetric && figures.at(wholeMetric, part.period);
    if (!whole || !canCombine([part, whole])) return [];
    // Counts are exact: one death and no injuries is no rounding.
    const slack = part.unit === "count" && !part.conversion ? 0 : allowance([part, whole]);
    if (part.value <= whole.value + slack) return [];
    return doubt(
      "part-exceeds-whole",
      "error",
      [part, whole],
      `For ${part.period}, the figure for ${metricName(part.metric)} (${formatQuantity(part)}) is above that for ` +
        `${metricName(whole.metric)} (${formatQuantity(whole)}), which includes it. ` +
        "Check that both have the right unit and cover the same sites.",
    );
  });
}
