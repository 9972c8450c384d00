import { Link } from "@tanstack/react-router";
import { type ReactNode, useMemo } from "react";
import type { ChartConfig } from "../../src/core/assessment/model/types.ts";
import { METRICS } from "../../src/core/metrics/catalogue.ts";
import { formatNumber, formatQuantity, formatShare } from "../../src/core/metrics/format.ts";
import type { PortfolioTotal } from "../../src/features/portfolio/schemas.ts";
import { Chart } from "../charts/chart.tsx";
import { Card, CardContent, CardHeader } from "../ui/card.tsx";
import { EmptyState } from "../ui/states.tsx";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../ui/table.tsx";
import { likeForLike } from "./like-for-like.ts";

const YEARS = 8;

/** The most recent years, without any at the start that have no counted figure. */
function yearsShown({ trend }: PortfolioTotal): PortfolioTotal["trend"] {
  const recent = trend.slice(-YEARS);
  return recent.slice(
    Math.max(
      0,
      recent.findIndex(({ suppliers }) => suppliers > 0),
    ),
  );
}

function chartOf(total: PortfolioTotal): ChartConfig {
  const { metric, unit, method } = total;
  const years = yearsShown(total);
  const label = METRICS[metric].label + (method === "median" ? ", median" : "");
  const datasets = [{ label, metric, data: years.map(({ value }) => value) }];
  const type = method === "median" ? "line" : "bar";
  return {
    type,
    title: label,
    unit,
    data: { labels: years.map(({ period, suppliers }) => `${period} (${formatNumber(suppliers)})`), datasets },
  };
}

export function Trend({ total }: { total: PortfolioTotal }): ReactNode {
  const config = useMemo(() => chartOf(total), [total]);
  const years = yearsShown(total);
  const uneven = years.slice(1).some((year, index) => {
    const paired = year.likeForLike?.suppliers;
    return paired !== year.suppliers || paired !== years[index]?.suppliers;
  });
  return (
    <Card>
      <CardContent>
        <Chart
          config={config}
          caption={`In brackets, the suppliers counted.${uneven ? " They differ between years, so go by the like-for-like change." : ""}`}
        />
      </CardContent>
      <Table label="Suppliers and change in each year" className="border-t">
        <TableHeader>
          <TableRow>
            <TableHead>Year</TableHead>
            <TableHead numeric>{total.method === "sum" ? "Total" : "Median"}</TableHead>
            <TableHead numeric>Suppliers</TableHead>
            <TableHead numeric>Like for like</TableHead>
          </TableRow>
        </TableHeader>
        <TableBody>
          {years.toReversed().map((year) => (
            <TableRow key={year.period} className="*:py-1.5">
              <TableHead scope="row">{year.period}</TableHead>
              <TableCell numeric>
                {year.value === null ? "–" : formatQuantity({ value: year.value, unit: total.unit })}
              </TableCell>
              <TableCell numeric>{formatNumber(year.suppliers)}</TableCell>
              <TableCell numeric>{likeForLike(year, total.unit) ?? "–"}</TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </Card>
  );
}

export function Contributors({ total, period }: { total: PortfolioTotal; period: string | null }): ReactNode {
  const { largest, unit, method } = total;
  const whole = method === "sum" && total.value !== null && total.value > 0 ? total.value : null;
  const top = largest[0]?.value ?? 0;
  return (
    <Card>
      <CardHeader title={`${method === "sum" ? "Largest contributors" : "Highest figures"} in ${period}`} />
      {largest.length === 0 ? (
        <EmptyState title="Nothing to rank">No supplier gave a whole year of this with its unit.</EmptyState>
      ) : (
        <ol className="space-y-2.5 p-4 text-[0.8125rem]">
          {largest.map(({ reportId, supplierName, value }) => (
            <li key={reportId}>
              <div className="mb-1 flex items-baseline gap-3">
                <Link to="/reports/$id" params={{ id: reportId }} className="mr-auto truncate hover:underline">
                  {supplierName}
                </Link>
                <span className="whitespace-nowrap tabular-nums">{formatQuantity({ value, unit })}</span>
                {whole !== null && value >= 0 && (
                  <span className="w-10 shrink-0 text-right text-muted-foreground tabular-nums">
                    {formatShare(value / whole)}
                  </span>
                )}
              </div>
              <div
                className="h-1 rounded-full bg-primary"
                style={{ width: `${value > 0 ? (100 * value) / top : 0}%` }}
              />
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
