import type { MetricId } from "../../../src/core/metrics/catalogue.ts";
import { DISPLAY_ORDER } from "../../../src/core/metrics/topics.ts";
import type { Candidate, Fact } from "../../../src/core/reading/model/types.ts";
import type { FigurePick } from "../../report/file/answers.ts";

/** What the preview offers for one metric in one year. */
export interface CandidateRow {
  metric: MetricId;
  /** The best candidate comes first. A candidate without a year is offered for every year. */
  candidates: Candidate[];
  /** The candidate that the supplier accepted, if any. */
  pick: FigurePick | undefined;
  /** The current figure for this metric and year, whether the reader found it or the supplier picked it. */
  fact: Fact | undefined;
}

/** The years that have a candidate or a pick, the newest first. */
export function candidateYears(candidates: Candidate[], picks: FigurePick[]): string[] {
  return [...new Set([...candidates, ...picks].flatMap(({ period }) => period ?? []))].sort().reverse();
}

/** The rows are in the same order as the table of figures, so a row does not move when its candidate is accepted. */
export function candidateRows(
  { candidates, facts }: { candidates: Candidate[]; facts: Fact[] },
  picks: FigurePick[],
  year: string | undefined,
): CandidateRow[] {
  const isPicked = ({ metric, cell }: Candidate): boolean =>
    picks.some((pick) => pick.metric === metric && pick.cell === cell);
  const offered = candidates.filter((each) => (each.period === null ? !isPicked(each) : each.period === year));
  return DISPLAY_ORDER.map((metric) => ({
    metric,
    candidates: offered.filter((candidate) => candidate.metric === metric),
    pick: picks.find((pick) => pick.metric === metric && pick.period === year),
    fact: facts.find((fact) => fact.metric === metric && fact.period === year),
  })).filter((row) => row.pick || row.candidates.length > 0);
}

/** The metrics that have a candidate but no figure, in the requested year or else the newest. A report would lack them. */
export function metricsLeftOut(
  reading: { candidates: Candidate[]; facts: Fact[] },
  picks: FigurePick[],
  requestedYear: string | null | undefined,
): MetricId[] {
  const newestYear = [...reading.facts, ...reading.candidates]
    .flatMap(({ period }) => period ?? [])
    .sort()
    .at(-1);
  return candidateRows(reading, picks, requestedYear ?? newestYear).flatMap(({ metric, pick, fact }) =>
    pick || fact ? [] : metric,
  );
}
