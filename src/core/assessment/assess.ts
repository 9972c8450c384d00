import type { Confirmations } from "../reading/confirmations.ts";
import type { Reading } from "../reading/types.ts";
import { checkJumps } from "./checks/jumps.ts";
import { checkParts } from "./checks/parts.ts";
import { checkRanges } from "./checks/ranges.ts";
import { checkRestated, type EarlierFact } from "./checks/restated.ts";
import { checkTotals } from "./checks/totals.ts";
import type { Evidence } from "./evidence.ts";
import { chartsOf } from "./figures/charts.ts";
import { Figures } from "./figures/figures.ts";
import { trendsOf } from "./figures/trends.ts";
import { bounded, explained, identify } from "./findings.ts";
import { improvementsOf, meritsOf } from "./prose/advice.ts";
import { recommendationsOf } from "./prose/recommendations.ts";
import { summaryOf } from "./prose/summary.ts";
import { coverageOf } from "./scoring/coverage.ts";
import { scoreOf } from "./scoring/score.ts";
import type { Analysis } from "./types.ts";

export interface AnalyzeOptions {
  confirmations?: Confirmations;
  /** What this supplier sealed earlier for this investor, oldest report first. */
  earlierFacts?: readonly EarlierFact[];
}

export function assess({ mentions, ...reading }: Reading, options: AnalyzeOptions = {}): Analysis {
  const explanations = options.confirmations?.explanations;
  const figures = new Figures(reading.facts);
  const doubts = [checkTotals, checkParts, checkRanges, checkJumps].flatMap((check) => check(figures));
  const findings = explained([...identify(reading.findings), ...bounded(doubts)], explanations);
  const inError = new Set(doubts.flatMap(({ finding, facts }) => (finding.severity === "error" ? facts : [])));
  const trends = trendsOf(figures, inError);
  const standards = coverageOf(reading.facts, mentions);
  const evidence: Evidence = { figures, findings, inError, trends, standards, lines: reading.lines };
  const named = (wanted: boolean): string[] =>
    standards.filter(({ covered }) => covered === wanted).map(({ standard }) => standard);

  // History joins the findings last, so that the file and its confirmations alone decide the rest.
  const restated = bounded(checkRestated(figures, options.earlierFacts ?? []));
  return {
    ...reading,
    findings: explained([...findings, ...restated], explanations),
    autoAnalysis: {
      summary: summaryOf(evidence),
      ...scoreOf({ standards, figureCount: figures.facts.length, findings, trends }),
      charts: chartsOf(figures, inError),
      analysis: {
        merits: meritsOf(evidence),
        improvements: improvementsOf(evidence),
        recommendations: recommendationsOf(evidence),
        griCompliance: {
          score: Math.round((100 * named(true).length) / standards.length),
          coveredStandards: named(true),
          missingStandards: named(false),
          standards,
        },
      },
    },
  };
}
