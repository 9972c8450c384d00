import { METRICS, type MetricId } from "../../metrics/catalogue.ts";
import { has } from "../labels/phrase.ts";
import { type Amount, isSumOf, lead, type Piece, significantDigits } from "./amounts.ts";
import { isAmount } from "./outcome.ts";
import { amountOf } from "./over-time.ts";
import type { ByMetric } from "./pieces.ts";

export const SCOPE2 = ["ghg.scope2", "ghg.scope2.market", "ghg.scope2.location"] as const;
export const TOTALS = ["ghg.total", "ghg.total.location", "ghg.total.market"] as const;

/** Each is a whole, followed by its parts. */
const EQUATIONS: MetricId[][] = [
  ...TOTALS.flatMap((total) => SCOPE2.map((scope2): MetricId[] => [total, "ghg.scope1", scope2, "ghg.scope3"])),
  ["water.withdrawal", "water.discharge", "water.consumption"],
  ["waste.generated", "waste.hazardous", "waste.nonhazardous"],
  ["waste.generated", "waste.diverted", "waste.disposed"],
  ["energy.total", "energy.renewable", "energy.nonrenewable"],
];

/** A shorter figure may complete a sum by chance. */
const FEWEST_DIGITS = 2;
const MOST_CANDIDATES = 50;

/** Whatever its words, a line is the whole of its metric if it is the one missing term of a sum that comes out. */
export function adoptProven(amounts: Map<MetricId, Amount>, pieces: ByMetric): void {
  for (const equation of EQUATIONS) {
    const [metric, second] = equation.filter((each) => !amounts.has(each));
    const all = (metric && !second && pieces.get(metric)) || [];
    if (!metric || all.some(({ claim, site }) => claim.role === "whole" && !site)) continue;
    const completes = (candidate: Amount): boolean => {
      const [whole, ...parts] = equation.map((each) => amounts.get(each) ?? candidate) as [Amount, ...Amount[]];
      const isTelling = candidate === whole || candidate.value > 10 * whole.rounding;
      return isTelling && significantDigits(candidate) >= FEWEST_DIGITS && isSumOf(whole, parts);
    };
    const proven = all
      .filter((piece) => isCandidate(metric, piece))
      .slice(0, MOST_CANDIDATES)
      .map((piece) => amountOf({ metric, kind: "flow", troubles: [] }, piece))
      .filter(isAmount)
      .find(completes);
    if (proven)
      amounts.set(metric, {
        ...proven,
        pieces: [{ ...lead(proven), claim: { ...lead(proven).claim, role: "whole" } }],
      });
  }
}

/** Among rows that are only names, the one that all the others add up to is the organisation. */
export function adoptSumOfRest(metrics: ByMetric): void {
  for (const [metric, pieces] of metrics) {
    const isOpen = pieces.every(
      ({ claim, site, series }) =>
        (claim.role === "part" || site) && series.table === pieces[0]?.series.table && !series.isItemised,
    );
    if (!isOpen || METRICS[metric].kind === "ratio" || pieces.length < 3 || pieces.length > MOST_CANDIDATES) continue;
    const amounts = pieces.map((piece) => amountOf({ metric, kind: "flow", troubles: [] }, piece));
    if (!amounts.every(isAmount)) continue;
    for (const at of [0, pieces.length - 1]) {
      const [piece, amount] = [pieces[at] as Piece, amounts[at] as Amount];
      const { claim, site } = piece;
      if (
        claim.isName &&
        !site &&
        !claim.nesting &&
        claim.narrowing.length === 0 &&
        isSumOf(amount, amounts.toSpliced(at, 1))
      )
        pieces[at] = { ...piece, claim: { ...claim, role: "whole" } };
    }
  }
}

function isCandidate(metric: MetricId, { claim, site, bucket, factor }: Piece): boolean {
  if (site || bucket.count !== 1 || factor === null) return false;
  if (metric.startsWith("ghg.total")) return claim.tags.has("total");
  // One category of Scope 3 completes a total that counts no other, and is still one category.
  const isWholeChain = has(claim.tags, "upstream") && has(claim.tags, "downstream");
  // Discharge and consumption add up to the withdrawal above them, which makes them look like its parts.
  const isNested = claim.nesting !== null && !metric.startsWith("water.");
  return !isNested && (claim.narrowing.length === 0 || isWholeChain);
}
