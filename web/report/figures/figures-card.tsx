import { type ReactNode, useState } from "react";
import { Figures } from "../../../src/core/assessment/figures/figures.ts";
import { lastStep } from "../../../src/core/assessment/figures/trends.ts";
import { METRIC_IDS, METRICS } from "../../../src/core/metrics/catalogue.ts";
import { formatUnit } from "../../../src/core/metrics/format.ts";
import type { Fact } from "../../../src/core/reading/types.ts";
import { Button } from "../../ui/button.tsx";
import { Card, CardHeader } from "../../ui/card.tsx";
import { EmptyState } from "../../ui/states.tsx";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../../ui/table.tsx";
import { FigureButton } from "../trace/trace.tsx";
import { Change } from "./change.tsx";

const RECENT_YEARS = 5;

export function FiguresCard({ facts }: { facts: Fact[] }): ReactNode {
  const [allYears, setAllYears] = useState(false);
  const figures = new Figures(facts);
  const years = (allYears ? figures.years : figures.years.slice(-RECENT_YEARS)).toReversed();
  const newestStep = `${years[0]} on ${years[1]}`;
  const toggle = figures.years.length > RECENT_YEARS && (
    <Button variant="outline" size="sm" className="print:hidden" onClick={() => setAllYears(!allYears)}>
      {allYears ? "Show recent years" : `Show all ${figures.years.length} years`}
    </Button>
  );
  const hint = (
    <>
      <span className="print:hidden">Select a figure to see its cells and its conversion.</span>{" "}
      {years.length < figures.years.length && `Years before ${years.at(-1)} are not shown.`}
    </>
  );
  return (
    <Card id="figures">
      <CardHeader title="Figures" description={facts.length > 0 && hint} actions={toggle} />
      {facts.length === 0 ? (
        <EmptyState title="No figure could be read">A figure needs a known metric and a year.</EmptyState>
      ) : (
        <Table
          label="Figures by year"
          className="[&_td:not(:last-child)]:px-2 [&_th:not(:first-child,:last-child)]:px-2"
        >
          <TableHeader>
            <TableRow>
              <TableHead>Metric</TableHead>
              <TableHead>Unit</TableHead>
              {years.map((year) => (
                <TableHead key={year} numeric>
                  {year}
                </TableHead>
              ))}
              {years.length > 1 && <TableHead numeric>{newestStep}</TableHead>}
            </TableRow>
          </TableHeader>
          <TableBody>
            {METRIC_IDS.filter((metric) => figures.has(metric)).map((metric) => {
              const unit = figures.latest(metric)?.unit ?? null;
              const step = lastStep(figures, metric);
              const stepYears = step && `${step[1].period} on ${step[0].period}`;
              return (
                <TableRow key={metric}>
                  <TableHead scope="row" className="min-w-36 font-normal sm:min-w-48">
                    {METRICS[metric].label}
                  </TableHead>
                  <TableCell
                    className={unit ? "text-muted-foreground text-xs" : "whitespace-nowrap text-warning text-xs"}
                  >
                    {formatUnit(unit) || unit}
                  </TableCell>
                  {years.map((year) => (
                    <FigureCell key={year} fact={figures.at(metric, year)} rowUnit={unit} />
                  ))}
                  {years.length > 1 && (
                    <TableCell numeric>
                      {step && <Change step={step} years={stepYears === newestStep ? undefined : stepYears} />}
                    </TableCell>
                  )}
                </TableRow>
              );
            })}
          </TableBody>
        </Table>
      )}
    </Card>
  );
}

function FigureCell({ fact, rowUnit }: { fact: Fact | undefined; rowUnit: string | null }): ReactNode {
  return (
    <TableCell numeric>
      {fact ? <FigureButton fact={fact} /> : <span className="text-muted-foreground">–</span>}
      {fact && fact.unit !== rowUnit && <span className="block text-warning text-xs">{formatUnit(fact.unit)}</span>}
      {fact?.months !== undefined && <span className="block text-warning text-xs">{fact.months} of 12 months</span>}
    </TableCell>
  );
}
