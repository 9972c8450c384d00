import { METRIC_IDS, METRICS, type MetricId } from "../../metrics/catalogue.ts";
import type { Confirmations } from "../confirmations.ts";
import { POOLED_SITE } from "../regions/row-sites.ts";
import type { Fact } from "../types.ts";
import { ALL_MONTHS, type Amount, countMonths, linesOf, type Piece, sourcesOf } from "./amounts.ts";
import { type Doubts, nameOf } from "./doubts.ts";
import { isAmount, type Settling } from "./outcome.ts";
import { overSites } from "./over-sites.ts";
import { type ByMetric, NO_YEAR, outrankedLines, piecesByYear } from "./pieces.ts";
import { adoptSumOfRest } from "./proofs.ts";
import { reconcile } from "./reconcile.ts";
import { adoptSoleLines, noteAdopted } from "./sole-lines.ts";
import type { Tally } from "./tally.ts";
import { vet } from "./vet.ts";

/** Reports give these on several bases at once (by scope, by method), so that two values are no contradiction. */
const MANY_BASES = /\.intensity\.|\.rate\.|\.reduction$|\.pay\./;

const tidy = (value: number): number => Number(value.toPrecision(12));

export function factsOf(
  tally: Tally,
  confirmations: Confirmations,
  doubts: Doubts,
): { facts: Fact[]; read: Set<string>; undated: Set<string> } {
  const byYear = piecesByYear(tally, confirmations);
  for (const metrics of byYear.values()) adoptSumOfRest(metrics);
  adoptSoleLines([...byYear.values()]);
  const all = [...byYear.values()].flatMap((metrics) => [...metrics.values()].flat());
  const ofMetric = Map.groupBy(all, ({ claim }) => claim.metric);
  // A lone site is the whole organisation only in a file that gives no figure for the whole.
  const mayTrustOneSite = !all.some(
    ({ site, claim }) => claim.role === "whole" && (site === null || site.kind === "whole"),
  );
  const isOneSite = all.every(({ site }) => site?.name === all[0]?.site?.name);
  const outranked = outrankedLines(byYear);
  const result = { facts: [] as Fact[], read: new Set<string>(), undated: new Set<string>() };

  for (const [year, metrics] of [...byYear].sort(([a], [b]) => a - b)) {
    const period = year === NO_YEAR ? "the year" : String(year);
    const amounts = new Map<MetricId, Amount>();
    for (const [metric, pieces] of metrics) {
      const settling: Settling = { metric, kind: METRICS[metric].kind, troubles: [] };
      const amount = overSites(settling, pieces, mayTrustOneSite && (settling.kind !== "ratio" || isOneSite));
      if (amount === "none" && settling.kind === "stock") noteTooManySites(metric, pieces, doubts);
      const lacksUnits = noteMixedUnits(metric, pieces, doubts);
      if (
        isAmount(amount) &&
        !amount.pieces[0]?.claim.doubt &&
        !(metric.startsWith("finance.") && !amount.pieces[0]?.claim.measure?.currency) &&
        !(amount.isSum && (lacksUnits || isShort(metric, amount, tally))) &&
        !amount.pieces.some(({ series }) => outranked.has(`${metric} ${series.line}`))
      )
        amounts.set(metric, amount);
      const isQuiet =
        MANY_BASES.test(metric) ||
        (metric === "ghg.total" && !pieces.some(({ claim }) => claim.tags.has("total")) && metrics.has("ghg.scope1"));
      for (const trouble of isQuiet || (year === NO_YEAR && byYear.size > 1) ? [] : settling.troubles)
        if (trouble.kind !== "mismatch" || !isShort(metric, trouble.sum, tally))
          doubts.trouble(metric, period, trouble);
    }
    reconcile(period, amounts, metrics, doubts);
    for (const [metric, amount] of amounts) {
      if (year === NO_YEAR) {
        if (ofMetricWithYears(byYear, metric) > 0) continue;
        for (const line of linesOf(amount.pieces)) result.undated.add(line);
        const message = `The file does not say which year its figures are for (${nameOf(metric)}, for one). Confirm the year.`;
        doubts.about("period", amount.pieces, { code: "period-missing", severity: "warning", message, asks: "period" });
        vet(metric, period, amount, amount.pieces, doubts);
      } else if (vet(metric, period, amount, ofMetric.get(metric) ?? amount.pieces, doubts)) {
        result.facts.push(factOf(metric, period, amount));
        for (const line of linesOf(amount.pieces)) result.read.add(line);
        noteAdopted(amount.pieces, doubts);
        noteTons(amount, tally, doubts);
        noteWaterByWeight(metric, amount, doubts);
      }
    }
  }
  result.facts.sort(
    (a, b) => METRIC_IDS.indexOf(a.metric) - METRIC_IDS.indexOf(b.metric) || a.period.localeCompare(b.period),
  );
  return result;
}

/** Whether a sum of parts leaves out rows that belong in it. */
function isShort(metric: MetricId, { pieces }: Amount, tally: Tally): boolean {
  const family = metric === "energy.total" ? "energy" : metric.startsWith("waste.") ? "waste" : "";
  const lacksRows = ({ series: { table, column }, claim }: Piece): boolean =>
    tally.unconvertible.has(`${table} ${family}`) ||
    (metric === "employees.total" && claim.hasUnknownWords && tally.unconvertible.has(`${table} employees ${column}`));
  return tally.isOverflowing || pieces.some((piece) => piece.claim.role === "part" && lacksRows(piece));
}

/** Pooled sites keep their sums, but not each one's latest figure, which is what a headcount needs. */
function noteTooManySites(metric: MetricId, pieces: Piece[], doubts: Doubts): void {
  const pooled = pieces.filter(({ bucket }) => bucket.site?.id === POOLED_SITE);
  const message = `${nameOf(metric)}: the file has too many sites for each one's latest figure to be added up. Add a total row for each year.`;
  if (pooled.length > 0) doubts.about(`sites ${metric}`, pooled, { code: "ambiguous", severity: "warning", message });
}

/** Reports the rows with no unit in a column where the metric's other rows have one. */
function noteMixedUnits(metric: MetricId, pieces: Piece[], doubts: Doubts): boolean {
  const columnOf = ({ series }: Piece): string => `${series.table} ${series.column}`;
  const summable = pieces.filter(
    ({ claim, site, series }) => claim.listing === "column" || (claim.role !== "part" && (site || series.isItemised)),
  );
  const columns = new Set(summable.filter(({ factor }) => factor !== null).map(columnOf));
  const unitless = summable.filter((piece) => piece.factor === null && columns.has(columnOf(piece)));
  const message = `${nameOf(metric)}: some rows have no unit, so they cannot be added to the others. Confirm their unit.`;
  if (unitless.length > 0)
    doubts.about(`unit ${metric}`, unitless, { code: "unit-missing", severity: "warning", message });
  return unitless.length > 0;
}

function ofMetricWithYears(byYear: Map<number, ByMetric>, metric: MetricId): number {
  return [...byYear].filter(
    ([year, metrics]) => year !== NO_YEAR && metrics.get(metric)?.some(({ claim }) => claim.role !== "part"),
  ).length;
}

function factOf(metric: MetricId, period: string, { value, rounding, months, isSum, pieces }: Amount): Fact {
  const [{ factor, claim }] = pieces as [Piece];
  const fact: Fact = {
    metric,
    period,
    value: tidy(value),
    unit:
      factor === null
        ? null
        : METRICS[metric].unit === "currency"
          ? (claim.measure?.currency ?? null)
          : METRICS[metric].unit,
    sources: sourcesOf(pieces, period),
    origin: "read",
    basis: isSum ? "sum" : "stated",
    rounding: tidy(rounding),
    lines: linesOf(pieces).slice(0, 50),
  };
  if (factor !== null && factor !== 1 && pieces.every((piece) => piece.factor === factor))
    fact.conversion = { from: claim.unit ?? "", factor: tidy(factor) };
  if (months !== 0 && months !== ALL_MONTHS) fact.months = countMonths(months);
  return fact;
}

function noteTons({ pieces }: Amount, tally: Tally, doubts: Doubts): void {
  const bare = pieces.filter(({ claim, series }) => claim.measure?.trait === "bareTon" && !series.isUnitConfirmed);
  const reading = tally.usesUsUnits ? "US short tons, because the file uses other US units" : "metric tonnes";
  const message = `“Tons” were read as ${reading}. Confirm the unit if that is not what you meant.`;
  if (bare.length > 0) doubts.about("tons", bare, { code: "ambiguous", severity: "note", message });
}

function noteWaterByWeight(metric: MetricId, { pieces }: Amount, doubts: Doubts): void {
  const weighed =
    METRICS[metric].unit === "m3" ? pieces.filter(({ claim }) => claim.measure?.dimension === "mass") : [];
  const message =
    "Water is given by weight, and one tonne was read as one cubic metre. Confirm the unit if that is not what you meant.";
  if (weighed.length > 0) doubts.about("water by weight", weighed, { code: "ambiguous", severity: "note", message });
}
