import { METRIC_IDS, type MetricId } from "../../../src/core/metrics/catalogue.ts";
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

/** The rows are in the order of the metric catalogue, so a row does not move when its candidate is accepted. */
export function candidateRows(
  { candidates, facts }: { candidates: Candidate[]; facts: Fact[] },
  picks: FigurePick[],
  year: string | undefined,
): CandidateRow[] {
  const isPicked = ({ metric, cell }: Candidate): boolean =>
    picks.some((pick) => pick.metric === metric && pick.cell === cell);
  const offered = candidates.filter((each) => (each.period === null ? !isPicked(each) : each.period === year));
  return METRIC_IDS.map((metric) => ({
    metric,
    candidates: offered.filter((candidate) => candidate.metric === metric),
    pick: picks.find((pick) => pick.metric === metric && pick.period === year),
    fact: facts.find((fact) => fact.metric === metric && fact.period === year),
  })).filter((row) => row.pick || row.candidates.length > 0);
}
