import { type ReactNode, useState } from "react";
import { describeUnread } from "../../../src/core/assessment/checks/little-read.ts";
import { Figures } from "../../../src/core/assessment/figures/figures.ts";
import { lastStep } from "../../../src/core/assessment/figures/trends.ts";
import type { Analysis } from "../../../src/core/assessment/model/types.ts";
import { isFlag, METRICS, type MetricId } from "../../../src/core/metrics/catalogue.ts";
import { capitalise, formatNumber, formatQuantity, formatUnit } from "../../../src/core/metrics/format.ts";
import { DISPLAY_ORDER, isPartOfScope3, topicOf } from "../../../src/core/metrics/topics.ts";
import type { Calculation, Fact } from "../../../src/core/reading/model/types.ts";
import { Button } from "../../ui/button.tsx";
import { Card, CardHeader } from "../../ui/card.tsx";
import { cn } from "../../ui/cn.ts";
import { EmptyState } from "../../ui/states.tsx";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../../ui/table.tsx";
import { TopicRow } from "../../ui/topic-row.tsx";
import { FigureButton } from "../trace/trace.tsx";
import { Change } from "./change.tsx";
import { describePlaces } from "./origin.tsx";

const RECENT_YEARS = 5;
const SHORT_ORIGINS = { picked: "picked", entered: "typed", calculated: "calculated" };
/** A table with fewer metrics than this is easier to read without headings. */
const MIN_METRICS_FOR_HEADINGS = 9;

export function FiguresCard({ facts, lineCounts }: Pick<Analysis, "facts" | "lineCounts">): ReactNode {
  const [allYears, setAllYears] = useState(false);
  const figures = new Figures(facts);
  const years = (allYears ? figures.years : figures.years.slice(-RECENT_YEARS)).toReversed();
  const newestStep = `${years[0]} on ${years[1]}`;
  const topics = Map.groupBy(
    DISPLAY_ORDER.filter((metric) => figures.has(metric)),
    topicOf,
  );
  const hasHeadings = figures.metrics.length >= MIN_METRICS_FOR_HEADINGS;
  const toggle = figures.years.length > RECENT_YEARS && (
    <Button variant="outline" size="sm" className="print:hidden" onClick={() => setAllYears(!allYears)}>
      {allYears ? "Show recent years" : `Show all ${figures.years.length} years`}
    </Button>
  );
  const hint = (
    <>
      <span className="print:hidden">Select a figure to see where it came from.</span>{" "}
      {years.length < figures.years.length && `Years before ${years.at(-1)} are not shown.`}
    </>
  );
  return (
    <Card id="figures">
      <CardHeader title="All figures" description={facts.length > 0 && hint} actions={toggle} />
      {facts.length === 0 ? (
        <EmptyState title="This report has no figures">None was read from the file, and none was typed.</EmptyState>
      ) : (
        <Table
          label="Figures by year"
          className="print:[&_:is(td,th)]:py-0.5 [&_td:not(:last-child)]:px-2 [&_th:not(:first-child,:last-child)]:px-2"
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
          {[...topics].map(([topic, metrics]) => (
            <TableBody key={topic} className="not-last:border-b">
              {hasHeadings && <TopicRow topic={topic} columns={years.length + (years.length > 1 ? 3 : 2)} />}
              {metrics.map((metric) => (
                <MetricRow key={metric} figures={figures} metric={metric} years={years} />
              ))}
            </TableBody>
          ))}
        </Table>
      )}
      <ul className="hidden print:block">
        {figures.facts
          .filter(({ period }) => years.includes(period))
          .flatMap(({ metric, period, calculation }) =>
            calculation ? (
              <li key={`${metric} ${period}`} className="border-t px-4 py-1 text-xs">
                {METRICS[metric].label}, {period}: {calculation.formula}{" "}
                <span className="text-muted-foreground">{creditsOf(calculation)}</span>
              </li>
            ) : (
              []
            ),
          )}
      </ul>
      {lineCounts && lineCounts.unread > 0 && (
        <p className="border-t px-4 py-2.5 text-muted-foreground text-xs">{describeUnread(lineCounts)}.</p>
      )}
    </Card>
  );
}

function creditsOf({ terms }: Calculation): string {
  const credits = new Set(terms.flatMap(({ publisher, edition }) => (publisher ? `${publisher}, ${edition}` : [])));
  return credits.size > 0 ? `(${[...credits].join("; ")})` : "";
}

/** `years` must be sorted newest first. */
function MetricRow({ figures, metric, years }: { figures: Figures; metric: MetricId; years: string[] }): ReactNode {
  const unit = figures.latest(metric)?.unit ?? null;
  const step = isFlag(metric) ? undefined : lastStep(figures, metric);
  const { sheet = null, page } = figures.latest(metric)?.sources[0] ?? {};
  const isNewestStep = step?.[1].period === years[0] && step?.[0].period === years[1];
  const isIndented = isPartOfScope3(metric) && figures.has("ghg.scope3");
  const { label } = METRICS[metric];
  return (
    <TableRow>
      <TableHead scope="row" className={cn("min-w-36 font-normal sm:min-w-48", isIndented && "first:pl-8")}>
        {isIndented ? capitalise(label.replace(/^Scope 3 (emissions, )?/, "")) : label}
        {sheet && !page && (
          <span className="hidden text-[0.6875rem] text-muted-foreground print:block">Sheet: {sheet}</span>
        )}
      </TableHead>
      <TableCell className={unit ? "text-muted-foreground text-xs" : "whitespace-nowrap text-warning text-xs"}>
        {formatUnit(unit)}
      </TableCell>
      {years.map((year) => (
        <FigureCell key={year} fact={figures.at(metric, year)} rowUnit={unit} sheet={sheet} />
      ))}
      {years.length > 1 && (
        <TableCell numeric>
          {step && <Change step={step} years={isNewestStep ? undefined : `${step[1].period} on ${step[0].period}`} />}
        </TableCell>
      )}
    </TableRow>
  );
}

function FigureCell({
  fact,
  rowUnit,
  sheet,
}: {
  fact: Fact | undefined;
  rowUnit: string | null;
  sheet: string | null;
}): ReactNode {
  return (
    <TableCell numeric>
      {fact ? (
        <FigureButton fact={fact}>{isFlag(fact.metric) ? formatQuantity(fact) : formatNumber(fact.value)}</FigureButton>
      ) : (
        <span className="text-muted-foreground">–</span>
      )}
      {fact && fact.unit !== rowUnit && <span className="block text-warning text-xs">{formatUnit(fact.unit)}</span>}
      {fact?.months !== undefined && <span className="block text-warning text-xs">{fact.months} of 12 months</span>}
      {fact && fact.origin !== "read" && (
        <span className="block text-muted-foreground text-xs">{SHORT_ORIGINS[fact.origin]}</span>
      )}
      {fact && fact.origin !== "calculated" && (
        <span className="hidden whitespace-normal text-[0.6875rem] text-muted-foreground print:block">
          {describePlaces(fact, sheet)}
        </span>
      )}
    </TableCell>
  );
}
