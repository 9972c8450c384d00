import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import type { Reading } from "../../../src/core/reading/model/types.ts";

/** The years to choose from where a request names none, newest first. The likeliest is the newest with an answer. */
export function yearsToOffer(
  { facts, candidates }: Pick<Reading, "facts" | "candidates">,
  { unavailable = [] }: Confirmations,
): { all: string[]; likeliest: string } {
  const thisYear = new Date().getFullYear();
  const newestFirst = (years: (string | null)[]): string[] =>
    [...new Set(years.filter((year) => year !== null))].sort().reverse();
  const answered = newestFirst([...facts, ...unavailable].map(({ period }) => period));
  const offered = newestFirst(candidates.map(({ period }) => period));
  const recent = [0, 1, 2, 3].map((ago) => String(thisYear - ago));
  return {
    all: newestFirst([...answered, ...offered, ...recent]),
    likeliest: answered[0] ?? offered[0] ?? String(thisYear - 1),
  };
}
