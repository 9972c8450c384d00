import type { ReactNode } from "react";
import type { Outcome, ResultLine } from "../../../src/core/frameworks/reports/report.ts";
import { formatNumber, formatShare } from "../../../src/core/metrics/format.ts";
import { NOTE } from "../../companies/shared/parts.tsx";
import { Card } from "../../ui/card.tsx";
import { cn } from "../../ui/cn.ts";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../../ui/table.tsx";
import { NoData } from "../shared/no-data.tsx";
import { ResultLink } from "../shared/sum-dialog.tsx";
import { unitWords } from "../shared/words.ts";

interface ResultsProps {
  results: ResultLine[];
  period: string;
  /** SFDR's table also has the result over all investments, and last year's. */
  isSfdr: boolean;
}

function NumberCell({ value, className }: { value: number | null | undefined; className?: string }): ReactNode {
  return (
    <TableCell numeric className={className}>
      {typeof value === "number" ? formatNumber(value) : <NoData />}
    </TableCell>
  );
}

function CoverageCell({ outcome }: { outcome: Outcome | null }): ReactNode {
  const coverage = outcome?.coverage;
  const count = coverage && `${formatNumber(coverage.covered)} of ${formatNumber(coverage.positions)}`;
  return (
    <TableCell numeric className="text-muted-foreground">
      {coverage && coverage.positions > 0 && (coverage.basis === "amount" ? formatShare(coverage.share) : count)}
    </TableCell>
  );
}

/** A sector with no holding in either year would be an empty line. */
function isWorthALine({ coverage, lastYear }: ResultLine): boolean {
  return !coverage || coverage.positions > 0 || Boolean(lastYear?.coverage?.positions);
}

export function ResultsCard({ results, period, isSfdr }: ResultsProps): ReactNode {
  const shown = results.flatMap((line) => {
    if (isWorthALine(line)) return line;
    const same = results.filter(({ indicator }) => indicator === line.indicator);
    const isOnlyLine = line === same[0] && !same.some(isWorthALine);
    return isOnlyLine ? { ...line, id: null, label: "Energy intensity: no holding is in a high-impact sector" } : [];
  });
  const divider = "border-l";
  return (
    <Card>
      <Table label="Results">
        <TableHeader>
          {isSfdr && (
            <TableRow className="text-foreground">
              <td />
              {[Number(period), Number(period) - 1].map((year) => (
                <TableHead key={year} scope="colgroup" colSpan={3} className={`${divider} text-center`}>
                  {year}
                </TableHead>
              ))}
            </TableRow>
          )}
          <TableRow className="align-bottom">
            <TableHead>{isSfdr ? "Indicator" : "Result"}</TableHead>
            {isSfdr ? (
              ["now", "before"].flatMap((year) =>
                ["Holdings with data", "All investments", "Coverage"].map((header, at) => (
                  <TableHead key={year + header} numeric className={cn("whitespace-normal", at === 0 && divider)}>
                    {header}
                  </TableHead>
                )),
              )
            ) : (
              <>
                <TableHead numeric>{period}</TableHead>
                <TableHead numeric>Coverage</TableHead>
              </>
            )}
          </TableRow>
        </TableHeader>
        <TableBody>
          {shown.map((line) => {
            const { id, indicator, label, unit, value, overAll, coverage, lastYear } = line;
            const isPart = coverage === null;
            return (
              <TableRow key={label} className={cn("align-baseline", isPart && "text-muted-foreground")}>
                <TableHead scope="row" className={cn(isSfdr && "min-w-48", isPart && "font-normal first:pl-8")}>
                  <span className="flex gap-2">
                    {indicator !== null && (
                      <span className="w-5 shrink-0 text-muted-foreground tabular-nums">{indicator}</span>
                    )}
                    <span>
                      {label} <span className={cn(NOTE, "sm:ml-1 sm:inline-block")}>{!isPart && unitWords(unit)}</span>
                    </span>
                  </span>
                </TableHead>
                {id && value !== null ? (
                  <TableCell numeric className={cn("font-medium", isSfdr && divider)}>
                    <ResultLink result={id} label={label}>
                      {formatNumber(value)}
                    </ResultLink>
                  </TableCell>
                ) : (
                  <NumberCell value={value} className={cn(isSfdr && divider)} />
                )}
                {isSfdr && <NumberCell value={overAll} />}
                <CoverageCell outcome={line} />
                {isSfdr && (
                  <>
                    <NumberCell value={lastYear?.value} className={divider} />
                    <NumberCell value={lastYear?.overAll} />
                    <CoverageCell outcome={lastYear} />
                  </>
                )}
              </TableRow>
            );
          })}
        </TableBody>
      </Table>
    </Card>
  );
}
