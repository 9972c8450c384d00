import { has } from "../labels/phrase.ts";
import { type Amount, addUp, agree, groupBy, lead, type Piece, significantDigits } from "./amounts.ts";
import { ofOneSite } from "./one-site.ts";
import {
  agreed,
  checked,
  conflict,
  failureOf,
  hasPartsBeside,
  isAmount,
  type Outcome,
  type Settling,
  unlabelledTotal,
} from "./outcome.ts";

const isOfWhole = ({ site }: Piece): boolean => site === null || site.kind === "whole";

/** The organisation's figure: the one given for all of it, checked against its sites, or else their sum. */
export function overSites(settling: Settling, pieces: Piece[], mayTrustOneSite: boolean): Outcome {
  const whole = ofOneSite(settling, pieces.filter(isOfWhole));
  if (whole === "doubt") return whole;
  const sited = pieces.filter((piece) => !isOfWhole(piece) && piece.site?.kind !== "subtotal" && piece.site?.isListed);
  const axes = groupBy(sited, ({ site }) => site?.axis ?? "");
  // Rows that were not recognised as sites may be sites all the same, and a sum without them would be short.
  const tables = new Set(sited.map(({ series }) => series.table));
  const hasStrays = pieces.some(
    ({ site, claim, series }) => !site && claim.role === "part" && tables.has(series.table),
  );
  if (whole === "none") {
    const sums = hasStrays ? [] : axes.map((axis) => sumOfSites(settling, axis, mayTrustOneSite));
    return sums.includes("doubt") ? "doubt" : agreed(settling, sums.filter(isAmount));
  }

  const sums = axes.map((axis) => sumOfSites({ ...settling, troubles: [] }, axis, true)).filter(isAmount);
  const sum = sums.find((each) => agree(whole, each)) ?? sums[0];
  if (!sum || settling.kind === "ratio") return whole;
  const saysTotal = whole.pieces.some(
    ({ claim, site }) => claim.tags.has("total") || /total|gesamt|summe/.test(site?.name ?? ""),
  );
  if (!saysTotal && whole.value < sum.value && !agree(whole, sum)) {
    // Ledger rows that leave their site blank are more rows. A "Group" far smaller than its sites is a head office.
    const areMoreRows = whole.pieces.every(
      ({ site, series }) => !site && series.isItemised && tables.has(series.table),
    );
    if (areMoreRows && settling.kind === "flow") return addUp([whole, sum]);
    if (whole.value < sum.value / 2) return conflict(settling, [whole, sum]);
  }
  const isSeveral = sum.pieces.some(({ site }) => site?.name !== lead(sum).site?.name);
  return isSeveral && !hasStrays ? checked(settling, whole, sum, "sites") : whole;
}

function sumOfSites(settling: Settling, pieces: Piece[], mayTrustOneSite: boolean): Outcome {
  const amounts = groupBy(pieces, ({ site }) => site?.name ?? "").map((site) => ofOneSite(settling, site));
  if (!amounts.every(isAmount)) return failureOf(amounts);
  const [first, second] = amounts as [Amount, ...Amount[]];
  if (!second) return mayTrustOneSite ? first : "none";
  if (settling.kind === "ratio") return "none";
  const total = unlabelledTotal(amounts);
  if (total && lead(total).bucket.months === 0) return total;

  // A column of the company's total, repeated on the row of every site.
  const { tags } = lead(first).claim;
  const isNoCoincidence =
    has(tags, "group", "company") || (amounts.length > 2 && (tags.has("total") || significantDigits(first) >= 3));
  const isCopy = (each: Amount): boolean => each.value === first.value && !each.isSum;
  if (isNoCoincidence && first.value !== 0 && amounts.every(isCopy)) return first;
  const isSubtotal = (each: Amount, at: number): boolean =>
    lead(each).site?.kind === "region" &&
    hasPartsBeside(amounts, at, lead(amounts[at + 1] ?? each).site?.kind === "site");
  const sites = amounts.filter((each, at) => amounts.length > 300 || !isSubtotal(each, at));
  return new Set(sites.map((each) => lead(each).factor === null)).size > 1 ? "none" : addUp(sites);
}
