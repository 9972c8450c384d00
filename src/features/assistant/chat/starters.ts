import { cellsOf, Figures } from "../../../core/assessment/figures/figures.ts";
import { lastStep } from "../../../core/assessment/figures/trends.ts";
import type { Analysis, AssessedFinding } from "../../../core/assessment/model/types.ts";
import { metricName } from "../../../core/metrics/format.ts";
import type { FindingCode } from "../../../core/reading/model/types.ts";

const MAX_STARTERS = 4;
const MAX_FROM_FINDINGS = 3;

/**
 * A suggested question for each kind of finding. `figure` is a name such as "water withdrawal for 2024". It never
 * contains text from the file, which could be an instruction to the model.
 */
const QUESTIONS: Record<FindingCode, (figure: string) => string> = {
  "total-mismatch": (figure) => `Why do the parts not add up to ${figure}?`,
  "part-exceeds-whole": (figure) => `Which total is smaller than ${figure}?`,
  "out-of-range": (figure) => `What is wrong with ${figure}?`,
  jump: (figure) => `What could explain the jump in ${figure}?`,
  conflict: (figure) => `Which values conflict for ${figure}?`,
  ambiguous: (figure) => `What is unclear about ${figure}?`,
  "unit-missing": () => "Which figures have no unit?",
  "period-missing": () => "Which figures have no year?",
  "partial-period": (figure) => `Which months are missing from ${figure}?`,
  "not-a-report": () => "What does this table hold?",
  restated: (figure) => `What changed in ${figure} since the earlier report?`,
  "incomplete-sum": (figure) => `What is missing from the sum for ${figure}?`,
  "hidden-cells": (figure) => `Which hidden or struck cells lie behind ${figure}?`,
  "unknown-language": () => "What does this table hold?",
  implausible: (figure) => `Why does the size of ${figure} look wrong?`,
  "little-read": () => "Which lines were left unread?",
  "unit-mismatch": () => "Which figures have a unit that does not fit?",
  "not-calculated": () => "Which emissions could not be calculated, and why?",
};

function figureBehind({ cells }: AssessedFinding, { facts }: Figures): string {
  const named = facts.filter((fact) => cellsOf([fact]).some((cell) => cells.includes(cell)));
  const first = named.find((fact) => cellsOf([fact]).includes(cells[0] ?? "")) ?? named[0];
  const fact = named.findLast(({ metric }) => metric === first?.metric);
  if (fact) return `${metricName(fact.metric)} for ${fact.period}`;
  const cell = cells[0]?.split("!").at(-1);
  return cell ? `the figure in ${cell}` : "the figures";
}

/** The questions that an empty chat suggests: first about the most serious findings, then general ones. */
export function startersFor({ facts, findings, autoAnalysis }: Analysis): string[] {
  const figures = new Figures(facts);
  const fromFindings = [...Map.groupBy(findings, ({ code }) => code)]
    .slice(0, MAX_FROM_FINDINGS)
    .flatMap(([code, [finding]]) => (finding ? QUESTIONS[code](figureBehind(finding, figures)) : []));
  const charted = autoAnalysis.charts.flatMap(({ chartConfig }) =>
    chartConfig.data.datasets.map(({ metric }) => metric),
  );
  const trending = charted.find((metric) => metric && lastStep(figures, metric));
  const hasGaps = autoAnalysis.analysis.griCompliance.missingStandards.length > 0;
  const general = [
    trending && `Chart ${metricName(trending)} over the years.`,
    facts.length === 0 && "What does this table hold?",
    `Why is the score ${autoAnalysis.esgScore}, and what would raise it?`,
    hasGaps && "Which GRI disclosures are missing?",
    facts.length > 0 && "Give me an overview with charts.",
  ].filter((question) => typeof question === "string");
  return [...new Set([...fromFindings, ...general])].slice(0, MAX_STARTERS);
}
