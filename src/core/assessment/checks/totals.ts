import type { MetricId } from "../../metrics/catalogue.ts";
import { capitalise, formatQuantity, formatShare, listOf, metricName } from "../../metrics/format.ts";
import type { Fact, Severity } from "../../reading/types.ts";
import { allowance, canCombine, type Figures, SCOPE2_METHODS, sumOf, TOTAL_EMISSIONS } from "../figures/figures.ts";
import { type Doubt, doubt } from "./doubt.ts";

/** Below this share of the total, a gap is more likely a small unlisted source than a mistake. */
const MATERIAL_GAP = 0.05;
/** Below this, it is more likely rounding done before the figures were typed. */
const TRIVIAL_GAP = 0.005;

const SPLITS: [whole: MetricId, ...parts: MetricId[]][] = [
  ["energy.total", "energy.renewable", "energy.nonrenewable"],
  ["waste.generated", "waste.hazardous", "waste.nonhazardous"],
  ["waste.generated", "waste.diverted", "waste.disposed"],
];

function severityOfGap(share: number): Severity {
  if (share < TRIVIAL_GAP) return "note";
  return share < MATERIAL_GAP ? "warning" : "error";
}

function scopeName({ metric }: Fact): string {
  const [, scope = "", method] = metric.split(".");
  return `Scope ${scope.slice(-1)}${method ? ` (${method}-based)` : ""}`;
}

/** The scopes that could make up this total, once for each Scope 2 method that the file gives. */
function waysToAdd(figures: Figures, total: Fact): Fact[][] {
  const usable = (fact: Fact | undefined): fact is Fact => fact !== undefined && canCombine([total, fact]);
  const ownMethod = total.metric.split(".")[2] ?? "";
  const methods = SCOPE2_METHODS.filter((method) => method.endsWith(ownMethod))
    .map((method) => figures.at(method, total.period))
    .filter(usable);
  return (methods.length > 0 ? methods : [undefined]).map((scope2) =>
    [figures.at("ghg.scope1", total.period), scope2, figures.at("ghg.scope3", total.period)].filter(usable),
  );
}

function addsUp(total: Fact, parts: Fact[]): boolean {
  return Math.abs(sumOf(parts) - total.value) <= allowance([total, ...parts]);
}

/** What a stated total is made of, where the file's own scopes bear it out. */
export function totalBoundary(figures: Figures, total: Fact): "all-scopes" | "without-scope3" | null {
  const ways = waysToAdd(figures, total).filter((parts) => parts.length === 3);
  if (ways.some((parts) => addsUp(total, parts))) return "all-scopes";
  return ways.some((parts) => addsUp(total, parts.slice(0, 2))) ? "without-scope3" : null;
}

function checkScopes(figures: Figures, total: Fact): Doubt[] {
  if (totalBoundary(figures, total)) return [];
  const ways = waysToAdd(figures, total);
  const gapOf = (parts: Fact[]): number => Math.abs(sumOf(parts) - total.value);
  const [parts = []] = ways.toSorted((a, b) => gapOf(a) - gapOf(b));
  if (parts.length < 3) {
    // A missing scope can explain a total that is too high, and an excluded Scope 3 one that is too low.
    const leavesRoom = (way: Fact[]): boolean => {
      const own = way.filter((part) => part.metric !== "ghg.scope3");
      return sumOf(own) <= total.value + allowance([total, ...own]);
    };
    if (parts.length === 0 || ways.some(leavesRoom)) return [];
  }
  const gap = gapOf(parts);
  const share = gap / Math.max(Math.abs(total.value), Math.abs(sumOf(parts)));
  const show = (value: number): string => formatQuantity({ value, unit: total.unit });
  return [
    doubt(
      "total-mismatch",
      severityOfGap(share),
      [total, ...parts],
      `${capitalise(metricName(total.metric))} for ${total.period} are given as ${show(total.value)}, but ${listOf(parts.map(scopeName))} ` +
        `${parts.length > 1 ? "add up to" : "alone is"} ${show(sumOf(parts))}: a gap of ${show(gap)} (${formatShare(share)}). ` +
        "Correct the figure that is wrong, or explain what the total includes.",
    ),
  ];
}

function checkWater(figures: Figures, consumption: Fact): Doubt[] {
  const withdrawal = figures.at("water.withdrawal", consumption.period);
  const discharge = figures.at("water.discharge", consumption.period);
  if (!withdrawal || !discharge || !canCombine([consumption, withdrawal, discharge])) return [];
  if (addsUp(withdrawal, [discharge, consumption])) return [];
  const show = (value: number): string => formatQuantity({ value, unit: consumption.unit });
  // Rainwater and storage move the balance honestly, so this is never an error.
  const small = Math.abs(withdrawal.value - discharge.value - consumption.value) < MATERIAL_GAP * withdrawal.value;
  return [
    doubt(
      "total-mismatch",
      small ? "note" : "warning",
      [consumption, withdrawal, discharge],
      `Water withdrawal less discharge for ${consumption.period} is ${show(withdrawal.value - discharge.value)}, but ` +
        `consumption is given as ${show(consumption.value)}. Correct the figure that is wrong, or explain the ` +
        "difference, such as rainwater, storage or water passed to others.",
    ),
  ];
}

/** Only parts above their whole are doubted: a table may have a third kind, such as nuclear power or stored waste. */
function checkSplit(figures: Figures, total: Fact, metrics: MetricId[]): Doubt[] {
  const parts = metrics.flatMap((metric) => figures.at(metric, total.period) ?? []);
  if (parts.length < metrics.length || !canCombine([total, ...parts])) return [];
  // One part that is too large by itself is `part-exceeds-whole`.
  if (addsUp(total, parts) || sumOf(parts) < total.value || parts.some(({ value }) => value > total.value)) return [];
  const found = doubt(
    "total-mismatch",
    severityOfGap(1 - total.value / sumOf(parts)),
    [total, ...parts],
    `For ${total.period}, ${listOf(metrics.map(metricName))} add up to ${formatQuantity({ ...total, value: sumOf(parts) })}, ` +
      `more than the ${formatQuantity(total)} given for ${metricName(total.metric)}. ` +
      "Correct the figure that is wrong, or explain how the parts overlap.",
  );
  // A whole can be split in several ways, so the id names the split as well.
  return [{ ...found, finding: { ...found.finding, id: `${found.finding.id}:${metrics[0]}` } }];
}

export function checkTotals(figures: Figures): Doubt[] {
  return [
    ...TOTAL_EMISSIONS.flatMap((metric) => figures.series(metric)).flatMap((total) => checkScopes(figures, total)),
    ...SPLITS.flatMap(([whole, ...parts]) =>
      figures.series(whole).flatMap((total) => checkSplit(figures, total, parts)),
    ),
    ...figures.series("water.consumption").flatMap((consumption) => checkWater(figures, consumption)),
  ];
}
