import type { MetricDefinition, MetricId } from "../../metrics/catalogue.ts";
import { type Amount, addUp, agree, areSame, isSumOf, lead, type Piece } from "./amounts.ts";

/** What went wrong on the way to one figure. */
export type Trouble =
  | { kind: "conflict"; amounts: Amount[] }
  | { kind: "divided"; pieces: Piece[] }
  | { kind: "mismatch"; stated: Amount; sum: Amount; of: "sites" | "months" | "line items" };

/** One metric's figure for one year is made over time, then over line items, then over sites. */
export interface Settling {
  metric: MetricId;
  kind: MetricDefinition["kind"];
  troubles: Trouble[];
}

/** "none" is for pieces that do not make the metric, and "doubt" for those that might but disagree. */
export type Outcome = Amount | "none" | "doubt";

export const isAmount = (outcome: Outcome | undefined): outcome is Amount => typeof outcome === "object";
export const failureOf = (outcomes: Outcome[]): Outcome => (outcomes.includes("doubt") ? "doubt" : "none");

export function highest<T>(items: T[], score: (item: T) => number): T[] {
  const best = items.reduce((most, item) => Math.max(most, score(item)), -Infinity);
  return items.filter((item) => score(item) === best);
}

export function conflict(settling: Settling, amounts: Amount[]): "doubt" {
  settling.troubles.push({ kind: "conflict", amounts });
  return "doubt";
}

/** The first or last amount, if it is plainly the total of all the others. */
export function unlabelledTotal(amounts: Amount[]): Amount | undefined {
  const others = (total: Amount): Amount[] => amounts.filter((each) => each !== total);
  return [amounts[0], amounts.at(-1)].find((total) => total && isSumOf(total, others(total)));
}

/** Figures of equal standing must be one figure. The most exact typing of it is kept. */
export function agreed(settling: Settling, amounts: Amount[]): Outcome {
  const [finest] = highest(amounts, ({ rounding, isSum }) => (isSum ? -Infinity : -rounding));
  if (!finest) return "none";
  if (amounts.every((amount) => areSame(amount, finest))) return finest;
  return (settling.kind !== "ratio" && unlabelledTotal(amounts)) || conflict(settling, amounts);
}

/** A stated total beats the sum of its parts, and a difference between them is reported. */
export function checked(
  settling: Settling,
  stated: Amount,
  sum: Amount,
  of: "sites" | "months" | "line items",
): Amount {
  const hasUnit = lead(stated).factor !== null;
  const pieces = [...stated.pieces, ...sum.pieces];
  const isComparable = pieces.every(({ bucket, factor }) => !bucket.doubt && (factor !== null) === hasUnit);
  // A total on another basis than all its parts, such as another method of consolidation, need not be their sum.
  const { basis, table } = lead(stated).series;
  const isOtherBasis =
    basis !== "" &&
    sum.pieces.every(({ series }) => series.table === table && series.basis !== "" && series.basis !== basis);
  if (agree(stated, sum)) return settling.kind === "flow" ? { ...stated, months: stated.months || sum.months } : stated;
  // A headcount that was summed over its months, as a total row does to every column, is no headcount.
  const overMonths = sum.pieces.reduce((all, { bucket, factor }) => all + bucket.sum * (factor ?? 1), 0);
  if (settling.kind === "stock" && agree(stated, { value: overMonths, rounding: 0 })) return sum;
  if (isComparable && !isOtherBasis) settling.troubles.push({ kind: "mismatch", stated, sum, of });
  return stated;
}

/** Whether the amount at `at` is a subtotal of the rows directly above or below it. */
export function hasPartsBeside(amounts: Amount[], at: number, trustsRoundNumbers: boolean): boolean {
  const total = amounts[at] as Amount;
  const isEqual = (parts: Amount[]): boolean =>
    total.value > (parts.length > 1 ? 0 : 100) && total.value === addUp(parts).value;
  const sides = [amounts.slice(at + 1, at + 40), amounts.slice(Math.max(0, at - 40), at).reverse()];
  const runs = sides.flatMap((side) => side.map((_, i) => side.slice(0, i + 1)));
  return runs.some((parts) => isSumOf(total, parts) || (trustsRoundNumbers && isEqual(parts)));
}
