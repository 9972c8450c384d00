import { formatChange, formatNumber } from "../../src/core/metrics/format.ts";
import type { PortfolioTotal, YearTotal } from "../../src/features/portfolio/schemas.ts";

type Counted = Omit<YearTotal, "period">;

/** The change since last year, for only those suppliers that count in both years. A new supplier is then not a rise. */
export function likeForLike({ likeForLike: pair }: Counted, unit: PortfolioTotal["unit"]): string | null {
  if (!pair) return null;
  const gap = pair.after - pair.before;
  if (gap === 0) return "No change";
  const difference = `${gap > 0 ? "+" : "−"}${formatNumber(Math.abs(gap))}`;
  if (unit === "%") return `${difference} pts`;
  return pair.before > 0 ? formatChange(gap / pair.before) : difference;
}
