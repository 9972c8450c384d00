import { METRICS } from "../../metrics/catalogue.ts";
import { formatNumber } from "../../metrics/format.ts";
import type { Fact, Severity } from "../../reading/types.ts";
import { canCompare, type Figures } from "../figures/figures.ts";
import { describeStep } from "../figures/trends.ts";
import { type Doubt, doubt } from "./doubt.ts";

const JUMP = 0.5;
/** One accident more can double a count this small. */
const FEW = 20;
/** One seat on a board can double a share this small. */
const FEW_POINTS = 10;

interface Slip {
  factor: number;
  /** How far the ratio may lie from the factor, since the true figure moved as well. */
  spread: number;
  severity: Severity;
  /** The canonical unit in which this slip can happen; any, if absent. */
  unit?: string;
  like: string;
}

const SLIPS: Slip[] = [
  { factor: 1e6, spread: 1.5, severity: "error", like: "one year in millions" },
  { factor: 1000, spread: 1.5, severity: "error", like: "kg for tonnes, kWh for MWh or one year in thousands" },
  { factor: 100, spread: 1.5, severity: "error", unit: "%", like: "a fraction for a percentage" },
  { factor: 100, spread: 1.5, severity: "warning", like: "a lost decimal mark" },
  { factor: 3.6, spread: 1.12, severity: "warning", unit: "MWh", like: "GJ for MWh" },
];

function slipBetween(before: Fact, after: Fact): Slip | undefined {
  const ratio = Math.max(after.value / before.value, before.value / after.value);
  return SLIPS.find(
    ({ factor, spread, unit }) =>
      (!unit || unit === METRICS[after.metric].unit) && ratio >= factor / spread && ratio <= factor * spread,
  );
}

function checkStep(before: Fact, after: Fact): Doubt[] {
  if (Number(after.period) - Number(before.period) !== 1 || !canCompare(before, after)) return [];
  if (before.value <= 0 || after.value < 0) return [];
  const change = after.value / before.value - 1;
  if (Math.abs(change) <= JUMP + 1e-12) return [];

  const slip = slipBetween(before, after);
  const few =
    (after.unit === "count" && Math.max(before.value, after.value) < FEW) ||
    (after.unit === "%" && Math.abs(after.value - before.value) <= FEW_POINTS);
  const swings = /\.(reduction|gap)$/.test(after.metric);
  // 0.1 to 0.2 may truly be 0.14 to 0.15.
  const leastGap = Math.abs(after.value - before.value) - after.rounding - before.rounding;
  const mayBeRounding = leastGap <= JUMP * before.value && before.rounding > 0.05 * before.value;
  const advice = slip
    ? `A factor of about ${formatNumber(slip.factor)} looks like a unit slip, such as ${slip.like}. Check the unit of both years.`
    : "Check both figures, and if they are right, explain what changed.";
  return [
    doubt(
      "jump",
      slip?.severity ?? (few || swings || mayBeRounding ? "note" : "warning"),
      [after, before],
      `${describeStep(before, after)}. ${advice}`,
    ),
  ];
}

export function checkJumps(figures: Figures): Doubt[] {
  return figures.metrics.flatMap((metric) =>
    figures.series(metric).flatMap((after, index, series) => {
      const before = series[index - 1];
      return before ? checkStep(before, after) : [];
    }),
  );
}
