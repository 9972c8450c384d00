import type { MetricId } from "../../metrics/catalogue.ts";
import type { Confirmations } from "../confirmations.ts";
import { has } from "../labels/phrase.ts";
import { SHORT_TON } from "../languages/units.ts";
import { agree, type Piece } from "./amounts.ts";
import type { Tally } from "./tally.ts";

export type ByMetric = Map<MetricId, Piece[]>;

export const NO_YEAR = 0;

/** Sorts everything that was tallied by year and metric. */
export function piecesByYear(tally: Tally, confirmations: Confirmations): Map<number, ByMetric> {
  const [statedYear] = tally.statedYears.size === 1 ? tally.statedYears : [];
  const fileYear = confirmations.period ? Number(confirmations.period) : statedYear;
  const byYear = new Map<number, ByMetric>();
  for (const series of tally.series) {
    for (const bucket of series.buckets.values()) {
      const year = (bucket.isYearBorrowed ? series.confirmedYear : null) ?? bucket.year ?? fileYear ?? NO_YEAR;
      const metrics: ByMetric = byYear.get(year) ?? new Map();
      byYear.set(year, metrics);
      for (const claim of series.claims) {
        const isShortTon = claim.measure?.trait === "bareTon" && tally.usesUsUnits && !series.isUnitConfirmed;
        const factor = claim.factor !== null && isShortTon ? claim.factor * SHORT_TON : claim.factor;
        const site =
          claim.site && bucket.site && bucket.site.kind !== "whole"
            ? { ...bucket.site, name: `${bucket.site.name} / ${claim.site.name}` }
            : (claim.site ?? bucket.site);
        if (!metrics.has(claim.metric)) metrics.set(claim.metric, []);
        metrics.get(claim.metric)?.push({ claim, series, bucket, site, factor });
      }
    }
  }
  // A round year far beyond the others heads a column of targets, even if it does not say so.
  const years = [...byYear.keys()].sort((a, b) => a - b);
  years.forEach((year, i) => {
    const previous = years[i - 1] ?? NO_YEAR;
    const isLeap = previous !== NO_YEAR && year - previous > 1 && year % 5 === 0;
    if (year >= 2040 || (isLeap && (year >= 2030 || (year === 2025 && years.includes(2030))))) byYear.delete(year);
  });
  return byYear;
}

/** A line that loses to a different figure in one year is no stand-in for it in another. Gives "metric line" keys. */
export function outrankedLines(byYear: Map<number, ByMetric>): Set<string> {
  const rank = ({ claim }: Piece): number => claim.standing * 100 + claim.breadth;
  const size = ({ bucket, factor }: Piece): { value: number; rounding: number } => ({
    value: bucket.sum * (factor ?? 1),
    rounding: bucket.rounding * (factor ?? 1),
  });
  const isYearlyWhole = ({ claim, site, bucket }: Piece): boolean =>
    claim.role === "whole" && !site && bucket.months === 0 && !has(claim.tags, "restated", "original", "baseline");
  const keys = [...byYear.values()].flatMap((metrics) =>
    [...metrics].flatMap(([metric, pieces]) => {
      const [best, ...rest] = pieces.filter(isYearlyWhole).sort((a, b) => rank(b) - rank(a));
      const losers = rest.filter(
        (piece) =>
          best && rank(piece) < rank(best) && piece.series.line !== best.series.line && !agree(size(piece), size(best)),
      );
      return losers.map(({ series }) => `${metric} ${series.line}`);
    }),
  );
  return new Set(keys);
}
