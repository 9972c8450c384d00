import type { Fact, Severity } from "../../reading/model/types.ts";
import { roundingTolerance, sumOf } from "../figures/figures.ts";

/** Below this share of the total, a gap is more likely a small unlisted source than a mistake. */
export const MATERIAL_GAP = 0.05;
/** Below this share, a gap is more likely rounding that was done before the figures were typed. */
const TRIVIAL_GAP = 0.005;

export function addsUp(total: Fact, parts: readonly Fact[]): boolean {
  return Math.abs(sumOf(parts) - total.value) <= roundingTolerance([total, ...parts]);
}

/**
 * Rates a gap between a total and its parts, given as a `share` of the total. Only a large gap with no valid
 * explanation is an error.
 */
export function severityOfGap(share: number, isContradiction: boolean): Severity {
  if (share < TRIVIAL_GAP) return "note";
  return share >= MATERIAL_GAP && isContradiction ? "error" : "warning";
}
