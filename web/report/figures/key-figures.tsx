import type { ReactNode } from "react";
import { canCompare, Figures, SCOPE2_METHODS } from "../../../src/core/assessment/figures/figures.ts";
import { lastStep } from "../../../src/core/assessment/figures/trends.ts";
import { METRIC_IDS, METRICS, type MetricId } from "../../../src/core/metrics/catalogue.ts";
import { formatCompact, formatNumber, formatUnit } from "../../../src/core/metrics/format.ts";
import type { Fact } from "../../../src/core/reading/model/types.ts";
import { FigureButton } from "../trace/trace.tsx";
import { Change } from "./change.tsx";

const SHOWN = 6;

/**
 * The main metrics in this file. If there are fewer than six, other metrics fill up the list. One that the file no
 * longer reports in its newest year comes last.
 */
function headlines(figures: Figures): MetricId[] {
  const scope2 = SCOPE2_METHODS.find((method) => figures.has(method)) ?? "ghg.scope2";
  const leading: MetricId[] = [
    "ghg.scope1",
    scope2,
    "ghg.scope3",
    "energy.total",
    "water.withdrawal",
    "waste.generated",
    "water.consumption",
    "employees.total",
  ];
  const ranked = new Set([...leading, ...METRIC_IDS]);
  const present = [...ranked].filter((metric) => figures.has(metric));
  const current = present.filter((metric) => figures.latest(metric)?.period === figures.years.at(-1));
  return [...new Set([...current, ...present])].slice(0, SHOWN);
}

export function KeyFigures({ facts }: { facts: Fact[] }): ReactNode {
  const figures = new Figures(facts);
  if (facts.length === 0) return null;
  return (
    <section aria-label="Key figures" className="break-inside-avoid overflow-hidden rounded-lg border bg-card">
      <ul className="-mr-px -mb-px grid grid-cols-2 sm:grid-cols-3 print:grid-cols-3">
        {headlines(figures).map((metric) => {
          const series = figures.series(metric);
          const fact = series.findLast(({ months }) => months === undefined) ?? (series.at(-1) as Fact);
          const step = lastStep(figures, metric);
          return (
            <li key={metric} className="relative flex min-w-0 flex-col border-r border-b px-4 py-3">
              <p className="flex-1 text-[0.8125rem] text-muted-foreground">{METRICS[metric].label}</p>
              <p className="mt-1">
                <FigureButton fact={fact} className="font-semibold text-xl tracking-tight">
                  {(Math.abs(fact.value) < 1e9 ? formatNumber : formatCompact)(fact.value)}
                </FigureButton>{" "}
                <span className={`text-xs ${fact.unit ? "text-muted-foreground" : "text-warning"}`}>
                  {formatUnit(fact.unit)}
                </span>
              </p>
              <div className="mt-1.5 flex min-h-5 items-end justify-between gap-2 text-xs">
                <p>
                  {fact.period}
                  {fact.months !== undefined && `, ${fact.months} months`}
                  {fact.origin === "picked" && ", picked"}
                  {step && (
                    <>
                      {" "}
                      · <Change step={step} years={`on ${step[0].period}`} />
                    </>
                  )}
                </p>
                <Sparkline series={series.filter((other) => canCompare(other, fact))} />
              </div>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

/** A tiny bar chart. Its axis starts at zero, so that a small change looks small. */
function Sparkline({ series }: { series: Fact[] }): ReactNode {
  const recent = series.slice(-6);
  const top = Math.max(...recent.map(({ value }) => value));
  if (recent.length < 2 || top <= 0) return null;
  return (
    <span aria-hidden className="hidden h-5 items-end gap-0.5 sm:flex">
      {recent.map(({ period, value }) => (
        <span
          key={period}
          className="min-h-px w-1.5 bg-input/40 last:bg-primary"
          style={{ height: `${(Math.max(0, value) / top) * 100}%` }}
        />
      ))}
    </span>
  );
}
