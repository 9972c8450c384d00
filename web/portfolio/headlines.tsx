import type { ReactNode } from "react";
import { formatCompact, formatNumber, formatUnit, plural } from "../../src/core/metrics/format.ts";
import type { PageOfPortfolio } from "../../src/features/portfolio/schemas.ts";
import { likeForLike } from "./like-for-like.ts";
import { keyTotals, totalKey, totalLabel } from "./metric-groups.ts";
import { countReporting } from "./use-portfolio.ts";

const TILES = 4;

export function Headlines({
  portfolio,
  onOpen,
}: {
  portfolio: PageOfPortfolio;
  onOpen: (totalKey: string) => void;
}): ReactNode {
  const { period } = portfolio;
  const shown = keyTotals(portfolio).filter(({ value, method }) => value !== null && method !== "share");

  return (
    <ul aria-label={`Totals for ${period}`} className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      {shown.slice(0, TILES).map((total) => (
        <li key={totalKey(total)} className="min-w-0">
          <button
            type="button"
            onClick={() => onOpen(total.scope2 ? `ghg.scope2.${total.scope2.method}` : totalKey(total))}
            className="flex size-full flex-col rounded-lg border bg-card px-3 py-3 shadow-card sm:px-4 text-left text-muted-foreground text-xs hover:border-input"
          >
            <span className="text-[0.8125rem]">
              {totalLabel(total)}
              {total.method === "median" && ", median"}
            </span>
            <span className="my-1">
              <span className="font-semibold text-xl sm:text-2xl text-foreground tabular-nums tracking-tight">
                {formatCompact(total.value ?? 0)}
              </span>{" "}
              {formatUnit(total.unit)}
            </span>
            {total.likeForLike && (
              <span>
                <span className="font-medium text-foreground">{likeForLike(total, total.unit)}</span> on{" "}
                {Number(period) - 1}, <span className="whitespace-nowrap">like for like</span>
              </span>
            )}
            <span>
              From {formatNumber(total.suppliers)} of {plural(countReporting(portfolio), "company", "companies")}
              {total.excluded > 0 && `; ${formatNumber(total.excluded)} excluded`}
              {total.inError > 0 && `; ${plural(total.inError, "fails", "fail")} a check`}
            </span>
            {total.caution}
          </button>
        </li>
      ))}
    </ul>
  );
}
