import type { Fact, Line } from "../reading/types.ts";
import type { Figures } from "./figures/figures.ts";
import type { Trend } from "./figures/trends.ts";
import type { AssessedFinding, StandardCoverage } from "./types.ts";

/** All that the summary and the advice may draw on. */
export interface Evidence {
  figures: Figures;
  /** Gravest first. */
  findings: AssessedFinding[];
  /** Figures that an error names. No conclusion is drawn from them. */
  inError: ReadonlySet<Fact>;
  trends: Trend[];
  standards: StandardCoverage[];
  lines: Line[];
}

export function isSound({ inError }: Evidence, facts: readonly Fact[]): boolean {
  return !facts.some((fact) => inError.has(fact));
}
