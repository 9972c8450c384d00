import type { ReactNode } from "react";
import type { ChartConfig } from "../../../src/core/assessment/model/types.ts";
import { METRICS } from "../../../src/core/metrics/catalogue.ts";
import type { Fact } from "../../../src/core/reading/model/types.ts";
import type { ReportView } from "../../../src/features/report-view/schemas.ts";
import { Chart } from "../../charts/chart.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Card, CardContent, CardHeader } from "../../ui/card.tsx";
import { useTrace } from "../trace/trace.tsx";

/**
 * Finds the fact behind a clicked bar or slice. In a doughnut the labels are metrics and the dataset is a year; in
 * other charts it is the reverse.
 */
function factAt({ type, data }: ChartConfig, dataset: number, index: number, facts: Fact[]): Fact | undefined {
  const names = [data.datasets[dataset]?.label, data.labels[index]];
  const [metric, year] = type === "doughnut" ? names.toReversed() : names;
  return facts.find((fact) => METRICS[fact.metric].label === metric && year?.startsWith(fact.period));
}

export function ChartsCard({ report }: { report: ReportView }): ReactNode {
  const trace = useTrace();
  const { charts } = report.autoAnalysis;
  if (charts.length === 0) return null;
  return (
    <Card id="charts">
      <CardHeader title="Charts" />
      <CardContent className="grid gap-x-8 gap-y-6 md:grid-cols-2 print:grid-cols-2">
        {charts.map(({ chartConfig, insight }, position) => {
          const written = report.narrative.text?.insights[position];
          return (
            <Chart
              key={chartConfig.title}
              config={chartConfig}
              className={position === 0 && charts.length % 2 === 1 ? "col-span-full" : undefined}
              caption={
                <>
                  {insight}
                  {written && written !== insight && (
                    <span className="mt-1.5 block">
                      <Badge>Gemini</Badge> {written}
                    </span>
                  )}
                </>
              }
              onSelect={(dataset, index) => {
                const fact = factAt(chartConfig, dataset, index, report.facts);
                if (fact) trace({ fact });
              }}
            />
          );
        })}
      </CardContent>
    </Card>
  );
}
