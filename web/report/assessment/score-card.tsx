import type { ReactNode } from "react";
import type { AutoAnalysis } from "../../../src/core/assessment/model/types.ts";
import { capitalise } from "../../../src/core/metrics/format.ts";
import { Card } from "../../ui/card.tsx";
import { Progress } from "../../ui/progress.tsx";

export function ScoreCard({ autoAnalysis: { esgScore, score } }: { autoAnalysis: AutoAnalysis }): ReactNode {
  return (
    <Card
      id="score"
      aria-label="Score"
      className="grid break-inside-avoid gap-x-8 gap-y-4 p-4 sm:grid-cols-[10.5rem_1fr]"
    >
      <div>
        <h2 className="text-[0.8125rem] text-muted-foreground">ESG score</h2>
        <p className="mt-1 tabular-nums">
          <span className="font-semibold text-5xl tracking-tighter">{esgScore}</span>
          <span className="text-muted-foreground"> / 100</span>
        </p>
        <p className="mt-1.5 text-muted-foreground text-xs" title={`Scored by version ${score.version} of the rules`}>
          Rates this report, not the company.
        </p>
      </div>
      <ul className="grid gap-x-6 gap-y-3 md:grid-cols-3 print:grid-cols-3">
        {score.parts.map(({ name, points, outOf, reason }) => (
          <li key={name}>
            <p className="flex justify-between text-[0.8125rem]">
              <span className="font-medium">{capitalise(name)}</span>
              <span className="tabular-nums">
                {points} <span className="text-muted-foreground">/ {outOf}</span>
              </span>
            </p>
            <Progress label={`Points for ${name}`} value={points} max={outOf} className="my-2" />
            <p className="text-muted-foreground text-xs leading-relaxed">{reason}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
