import type { MetricId } from "../../../core/metrics/catalogue.ts";
import type { SheetSummary } from "../../../core/reading/types.ts";

/** A number that code read from the file or derived from it. Stored with chat turns. */
export interface KnownNumber {
  value: number;
  /**
   * A canonical unit; "points", "times", "years" or "months"; "score", "coverage", and "limit" for what they are out
   * of; "tally" for a count of the report's own parts; "typed" for a number before its conversion, and "none"
   * for a fact without a unit; null for a bare cell, whose unit may stand anywhere.
   */
  unit: string | null;
  /** A difference, which prose gives without its sign. */
  change?: true;
  metric?: MetricId;
  /** For a change, the later year. */
  period?: string;
  cells?: string[];
}

/** What a text may state. Nothing that a person or the model wrote ever gets in here. */
export interface KnownValues {
  numbers: KnownNumber[];
  years: string[];
  /** Short names from the table that hold a digit, such as "Plant 7". They support no figure. */
  names: string[];
}

export interface Grounding extends KnownValues {
  sheets: SheetSummary[];
}

export function noKnownValues(): KnownValues {
  return { numbers: [], years: [], names: [] };
}

export function addKnownValues(to: KnownValues, more: Partial<KnownValues>): void {
  to.numbers = to.numbers.concat(more.numbers ?? []);
  to.years = [...new Set([...to.years, ...(more.years ?? [])])];
  to.names = [...new Set([...to.names, ...(more.names ?? [])])];
}
