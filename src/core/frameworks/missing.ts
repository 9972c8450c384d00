// What to ask a company for, so that a year's footprint and requests are complete.
import { checklistOf } from "../answers/checklist.ts";
import type { MetricId } from "../metrics/catalogue.ts";
import type { PositionKind } from "./holdings/types.ts";
import { ESSENTIALS } from "./presets.ts";

export interface KnownSoFar {
  /** The metrics for which a figure counts. */
  counted: readonly MetricId[];
  /** What the year's answered requests named. */
  requested: readonly MetricId[];
  /** What the company has said that it cannot give. Asking again would only annoy it. */
  unavailable: readonly MetricId[];
  /** The team's positions in it, and whether the team entered its revenue or its value in one of them. */
  kinds: readonly PositionKind[];
  hasRevenue: boolean;
  hasValue: boolean;
}

function forAttribution({ counted, kinds, hasValue }: KnownSoFar): MetricId[] {
  if (hasValue || kinds.every((kind) => kind === "purchases")) return [];
  if (kinds.includes("listed")) return ["finance.evic"];
  const hasStandIn =
    counted.includes("finance.assets") || (!kinds.includes("equity") && counted.includes("finance.evic"));
  return hasStandIn ? [] : ["finance.equity", "finance.debt"];
}

/**
 * A company that has given nothing is asked for the essentials. Any other is asked only for its gaps.
 *
 * @example
 * missingMetrics({ ...known, counted: ["ghg.scope1", "finance.revenue"], kinds: ["purchases"] }); // ["ghg.scope2"]
 */
export function missingMetrics(known: KnownSoFar): MetricId[] {
  const { counted, requested, unavailable, kinds, hasRevenue } = known;
  const forFootprint: MetricId[] = ["ghg.scope1", "ghg.scope2"];
  if (kinds.length > 0 && !hasRevenue) forFootprint.push("finance.revenue");
  const first = counted.length === 0 && requested.length === 0 ? ESSENTIALS : requested;
  const wanted = new Set([...first, ...forFootprint, ...forAttribution(known)]);
  // A request for one method of Scope 2 covers the footprint's need for either.
  if (first.some((metric) => metric.startsWith("ghg.scope2.")) && !first.includes("ghg.scope2"))
    wanted.delete("ghg.scope2");
  const facts = counted.map((metric) => ({ metric, period: "", unit: "" }));
  return checklistOf({ facts }, {}, [...wanted], "")
    .filter(({ metric, status }) => status === "missing" && !unavailable.includes(metric))
    .map(({ metric }) => metric);
}
