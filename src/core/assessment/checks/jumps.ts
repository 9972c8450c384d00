import { METRICS, type MetricId } from "../../metrics/catalogue.ts";
import { formatNumber } from "../../metrics/format.ts";
import type { Fact, Severity } from "../../reading/model/types.ts";
import { canCombine, canCompare, type Figures, sumOf } from "../figures/figures.ts";
import { scopesIn } from "../figures/shares.ts";
import { describeStep } from "../figures/trends.ts";
import { inOneTable } from "./placement.ts";
import type { CheckFailure, Comparison } from "./problem.ts";

/** A change of more than this share of last year's figure is a jump. */
const JUMP = 0.5;
/** A jump further back than this many years is history, and nobody can still explain it. */
const RECENT_YEARS = 3;
/** One more accident can double a count below this. */
const SMALL_COUNT = 20;
/** One seat on a board can move a share by this many points. */
const SMALL_POINTS = 10;
/** A scope below this share of all the scopes hardly moves the footprint. */
const SMALL_SCOPE = 0.05;

/** These follow the size of the business, so no real event changes them a thousandfold. */
const STABLE: MetricId[] = [
  "ghg.scope1",
  "ghg.scope2.location",
  "energy.total",
  "energy.electricity",
  "water.withdrawal",
  "waste.generated",
  "employees.total",
  "employees.fte",
  "safety.hours",
  "diversity.women",
  "finance.revenue",
];

/** Details that often halve or double, through one purchase, leak or change of method. Only a unit slip is reported. */
const VOLATILE =
  /^(activity\.|ghg\.scope3\.cat|ghg\.biogenic|air\.ods|safety\.days|finance\.(?!revenue))|\.(reduction|gap)$/;

interface UnitSlip {
  factor: number;
  /** How far the ratio may lie from the factor, since the true figure moved as well. */
  spread: number;
  /** Set where real growth can give the same ratio. Such a slip is suspected only in a stable metric. */
  mayBeReal?: true;
  /** The canonical unit in which this slip can happen; any, if absent. */
  unit?: string;
  like: string;
}

const UNIT_SLIPS: UnitSlip[] = [
  { factor: 1e6, spread: 1.5, like: "one year in millions" },
  { factor: 1000, spread: 1.5, like: "kg for tonnes, kWh for MWh or one year in thousands" },
  { factor: 100, spread: 1.5, unit: "%", like: "a fraction for a percentage" },
  { factor: 100, spread: 1.5, mayBeReal: true, like: "a lost decimal mark" },
  { factor: 3.6, spread: 1.12, mayBeReal: true, unit: "MWh", like: "GJ for MWh" },
];

function slipBetween(before: Fact, after: Fact): UnitSlip | undefined {
  const ratio = Math.max(after.value / before.value, before.value / after.value);
  return UNIT_SLIPS.find(
    ({ factor, spread, unit, mayBeReal }) =>
      (!unit || unit === METRICS[after.metric].unit) &&
      (!mayBeReal || STABLE.includes(after.metric)) &&
      ratio >= factor / spread &&
      ratio <= factor * spread,
  );
}

function isSmallScope(figures: Figures, fact: Fact): boolean {
  const scopes = scopesIn(figures, fact.period);
  const isScope = /^ghg\.scope[123]/.test(fact.metric);
  return isScope && canCombine([fact, ...scopes]) && fact.value < SMALL_SCOPE * sumOf(scopes);
}

/** Whether the figure is so small, or so coarsely typed, that a large relative change means little. */
function isSmall(figures: Figures, before: Fact, after: Fact): boolean {
  const gap = Math.abs(after.value - before.value);
  // What is typed as 0.1 and 0.2 may truly be 0.14 and 0.15.
  const mayBeRounding =
    gap - after.rounding - before.rounding <= JUMP * before.value && before.rounding > 0.05 * before.value;
  return (
    mayBeRounding ||
    (after.unit === "count" && Math.min(before.value, after.value) < SMALL_COUNT && gap < SMALL_COUNT) ||
    (after.unit === "%" && gap <= SMALL_POINTS) ||
    (isSmallScope(figures, before) && isSmallScope(figures, after))
  );
}

function severityOfSlip(before: Fact, after: Fact, { mayBeReal }: UnitSlip): Severity {
  // A business that is just starting has a tiny first figure, such as 2 t, and can truly grow a thousandfold.
  const isStarting = after.unit !== "%" && before.value < Math.min(10, after.value);
  return !mayBeReal && !isStarting && STABLE.includes(after.metric) && inOneTable([before, after])
    ? "error"
    : "warning";
}

function jumpBetween(figures: Figures, before: Fact, after: Fact): CheckFailure | undefined {
  if (before.value <= 0 || after.value < 0 || Math.abs(after.value / before.value - 1) <= JUMP + 1e-12)
    return undefined;
  const jump = (severity: Severity, advice: string): CheckFailure => ({
    code: "jump",
    severity,
    facts: [after, before],
    message: `${describeStep(before, after)}. ${advice}`,
  });

  const slip = slipBetween(before, after);
  if (slip) {
    const advice = `A factor of about ${formatNumber(slip.factor)} looks like a unit slip, such as ${slip.like}. Check the unit of both years.`;
    return { ...jump(severityOfSlip(before, after, slip), advice), probablyWrong: !slip.mayBeReal };
  }
  const yearsSince = figures
    .series(after.metric)
    .filter(({ period, months }) => period > after.period && !months).length;
  if (yearsSince >= RECENT_YEARS || VOLATILE.test(after.metric)) return undefined;
  const severity = yearsSince > 0 || isSmall(figures, before, after) ? "note" : "warning";
  return jump(severity, "Check both figures, and if they are right, explain what changed.");
}

/** Compares each figure with that of the year before. */
export function checkJumps(figures: Figures): Comparison[] {
  return figures.facts.flatMap((after): Comparison[] => {
    const before = figures.at(after.metric, `${Number(after.period) - 1}`);
    if (!before || !canCompare(before, after)) return [];
    return [{ facts: [after, before], problem: jumpBetween(figures, before, after) }];
  });
}
