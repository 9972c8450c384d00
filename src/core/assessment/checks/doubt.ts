import type { Fact, FindingCode, Severity } from "../../reading/types.ts";
import { cellsOf, figureKey } from "../figures/figures.ts";
import type { AssessedFinding } from "../types.ts";

const MAX_CELLS = 20;

/** A finding, with the facts that it puts in doubt. */
export interface Doubt {
  finding: AssessedFinding;
  facts: Fact[];
}

/** The id names figures and not cells or values, so an explanation still fits after a unit is confirmed. */
export function doubt(code: FindingCode, severity: Severity, facts: [Fact, ...Fact[]], message: string): Doubt {
  const id = `${code}:${figureKey(facts[0])}`;
  const lines = [...new Set(facts.flatMap((fact) => fact.lines))].slice(0, MAX_CELLS);
  return { finding: { id, code, severity, message, cells: cellsOf(facts).slice(0, MAX_CELLS), lines }, facts };
}
