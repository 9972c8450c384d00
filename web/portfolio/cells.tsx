// What the table and the phone's cards show for a company's score, findings and figures.
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { isMoney, METRICS } from "../../src/core/metrics/catalogue.ts";
import { formatNumber, formatQuantity, formatUnit, plural } from "../../src/core/metrics/format.ts";
import { hasIntensity } from "../../src/features/portfolio/measures.ts";
import type { PortfolioTotal } from "../../src/features/portfolio/schemas.ts";
import { caveatOf, FigureLink, NOTE, ORIGIN_WORDS } from "../companies/shared/parts.tsx";
import { Badge } from "../ui/badge.tsx";
import type { Sort } from "./company-list.tsx";
import { intensityUnit } from "./intensity.ts";
import type { LoadedPortfolio, Row } from "./use-portfolio.ts";

interface CellProps {
  portfolio: LoadedPortfolio;
  row: Row;
}

export function columnTitle({ metric }: PortfolioTotal): string {
  return METRICS[metric].label.replace(/^(Scope \d) emissions/, "$1").replace(/^Scope 3 category (\d+),/, "$1.");
}

export function columnUnit({ metric, unit }: PortfolioTotal, { per, currency }: LoadedPortfolio): string {
  if (per && hasIntensity(metric)) return intensityUnit(unit, per, currency);
  return unit === "currency" ? "no currency" : formatUnit(unit);
}

export function columnSort({ metric, unit }: PortfolioTotal): Sort {
  return { sort: metric, unit: isMoney(metric) ? unit : undefined };
}

/** The score opens the report that it belongs to. Its version is shown only where two stand side by side. */
export function Score({ portfolio: { scoreVersions }, row }: CellProps): ReactNode {
  return (
    <>
      <Link
        to="/reports/$id"
        params={{ id: row.reportId }}
        preload={false}
        title="Open the report"
        className="hover:underline"
      >
        {row.esgScore}
      </Link>
      {scoreVersions.length > 1 && <span className="text-muted-foreground text-xs"> v{row.scoreVersion}</span>}
    </>
  );
}

export function Findings({ error, warning, note }: Row["findings"]): ReactNode {
  if (error + warning === 0)
    return <span className="text-muted-foreground">{note > 0 ? plural(note, "note") : "None"}</span>;
  return (
    <span className="inline-flex flex-col items-end gap-0.5">
      {error > 0 && <Badge tone="error">{plural(error, "error")}</Badge>}
      {warning > 0 && <Badge tone="warning">{plural(warning, "warning")}</Badge>}
    </span>
  );
}

export function Dash({ meaning }: { meaning: string }): ReactNode {
  return (
    <span className="text-muted-foreground">
      <span aria-hidden>–</span>
      <span className="sr-only">{meaning}</span>
    </span>
  );
}

/** Each currency has its own column, so a figure in another currency is not this column's. */
export function figureIn({ figures }: Row, { metric, unit }: PortfolioTotal): Row["figures"][typeof metric] {
  const figure = figures[metric];
  return figure && (figure.unit ?? METRICS[metric].unit) === unit ? figure : undefined;
}

function whyNoIntensity({ portfolio: { per }, row: { divisor } }: CellProps): string | null {
  if (!divisor) return per === "employee" ? "no headcount" : "no revenue";
  return divisor.value === null ? `no ${divisor.unit} rate` : null;
}

export function FigureValue({ total, ...props }: CellProps & { total: PortfolioTotal }): ReactNode {
  const { portfolio, row } = props;
  const figure = figureIn(row, total);
  const isExcluded = portfolio.exclusions.some(
    ({ companyId, metric }) => companyId === row.companyId && metric === total.metric,
  );
  if (!row.figures[total.metric] && isExcluded) return <span className="text-muted-foreground text-xs">excluded</span>;
  if (!figure) return <Dash meaning={row.figures[total.metric] ? "In another column" : "Not reported"} />;
  const isIntensity = portfolio.per !== undefined && hasIntensity(total.metric);
  const caveat = caveatOf(figure) ?? (isIntensity ? whyNoIntensity(props) : null);
  const value = isIntensity ? figure.value / (row.divisor?.value ?? Number.NaN) : figure.value;
  const text = total.method === "share" ? formatQuantity(figure) : formatNumber(value);
  return (
    <>
      {isIntensity && caveat ? <Dash meaning="Not computed:" /> : <FigureLink figure={figure}>{text}</FigureLink>}
      <span className={NOTE}>{caveat ?? ORIGIN_WORDS[figure.origin]}</span>
    </>
  );
}
