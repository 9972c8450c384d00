import type { Fact, Reading } from "../../reading/model/types.ts";
import type { Figures } from "../figures/figures.ts";
import type { Trend } from "../figures/trends.ts";
import type { AssessedFinding, StandardCoverage } from "../model/types.ts";

const MAX_POINTS = 6;

/** Everything that the summary and the advice are written from. */
export interface ProseContext extends Pick<Reading, "lineCounts" | "candidates"> {
  figures: Figures;
  /** The most severe first. */
  findings: AssessedFinding[];
  /** Figures that fail a check. No conclusion is drawn from them. */
  unreliable: ReadonlySet<Fact>;
  /** How many figures could be compared with another figure. */
  checkedCount: number;
  trends: Trend[];
  standards: StandardCoverage[];
}

export function areReliable({ unreliable }: ProseContext, facts: readonly Fact[]): boolean {
  return !facts.some((fact) => unreliable.has(fact));
}

/** Drops the entries that are `false` or `undefined`, and returns the first few sentences that remain. */
export function topPoints(points: (string | false | undefined)[]): string[] {
  return points.filter((point) => typeof point === "string").slice(0, MAX_POINTS);
}
