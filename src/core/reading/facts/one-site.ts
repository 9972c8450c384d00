import { CONFIRMED } from "../labels/match.ts";
import { has } from "../labels/phrase.ts";
import { agree, lead, type Piece } from "./amounts.ts";
import { checked, conflict, highest, isAmount, type Outcome, type Settling } from "./outcome.ts";
import { sumOfItems, sumToCheck } from "./over-items.ts";
import { amountOf, overTime } from "./over-time.ts";

const MOST_USUAL = 200;

/** The figure of one site, or of the whole organisation: a stated one if there is any, or else the sum of its parts. */
export function ofOneSite(settling: Settling, pieces: Piece[]): Outcome {
  const all = pieces.filter(({ claim }) => claim.role === "whole");
  // A row under the stated figure is a part of it, even if its words say nothing narrower.
  const tables = new Set(all.filter(({ claim }) => !claim.nesting).map(({ series }) => series.table));
  const wholes = all.filter(
    ({ claim, series }) =>
      claim.nesting !== "sure" || !tables.has(series.table) || has(claim.tags, "total", "gross", "restated"),
  );
  if (isDivided(wholes, pieces)) {
    settling.troubles.push({ kind: "divided", pieces: wholes });
    return "doubt";
  }
  const rest = pieces
    .filter(({ claim }) => claim.role !== "whole")
    .sort((a, b) => a.bucket.firstRow - b.bucket.firstRow);
  const usual = rest.filter(({ claim }) => claim.role === "usual" && (wholes.length === 0 || claim.tags.has("total")));
  const alone = usual.length > MOST_USUAL ? [] : usual.filter((piece) => standsAlone(piece, rest));
  const parts = rest.filter((piece) => !alone.includes(piece));

  const whole = ofWholes(settling, [...wholes, ...alone], parts);
  if (settling.kind === "ratio" || whole === "doubt") return whole;
  if (whole === "none") return sumOfItems(settling, parts);
  const sum = sumToCheck(settling, parts, whole);
  if (!sum) return whole;
  return lead(whole).factor === null && lead(sum).factor !== null ? sum : checked(settling, whole, sum, "line items");
}

/** Under "Hotels" and "Head office", each section has waste of its own, and neither is all of it. */
function isDivided(wholes: Piece[], pieces: Piece[]): boolean {
  const [first] = wholes;
  const isOfDivision = ({ series, claim }: Piece): boolean =>
    series.division !== null && !claim.tags.has("group") && claim.standing < CONFIRMED;
  if (!first || !wholes.every(isOfDivision) || !wholes.some(({ series }) => series.division?.isUnknown)) return false;
  if (
    wholes.length === 1
      ? first.claim.tags.has("total")
      : wholes.some(({ claim }) => claim.breadth !== first.claim.breadth)
  )
    return false;
  return pieces.some(
    (other) =>
      isOfDivision(other) &&
      !other.claim.nesting &&
      other.series.table === first.series.table &&
      other.series.division?.name !== first.series.division?.name &&
      other.claim.standing === first.claim.standing &&
      other.claim.narrowing.every((tag) => tag === "other") &&
      other.bucket.sum !== first.bucket.sum,
  );
}

/** "Grid electricity" is all the electricity unless solar power is listed beside it. */
function standsAlone(piece: Piece, others: Piece[]): boolean {
  const { claim, series } = piece;
  const size = ({ bucket, factor }: Piece): number => bucket.sum * (factor ?? 1);
  const siblings = others.filter((other) => {
    const isBeside =
      (!other.claim.nesting || claim.nesting) && (other.series.table === series.table || other.claim.role === "usual");
    return isBeside && other.claim.item !== claim.item && other.claim.standing >= claim.standing;
  });
  if (claim.tags.has("total")) {
    return siblings.every(
      (other) => !(other.claim.role === "usual" && other.claim.tags.has("total")) && size(other) <= size(piece),
    );
  }
  // "Purchased renewable electricity" lies within "Purchased electricity", and so adds nothing to it.
  const liesWithin = ({ claim: { narrowing, role } }: Piece): boolean =>
    role === "part" && claim.narrowing.length > 0 && claim.narrowing.every((tag) => narrowing.includes(tag));
  return siblings.every((other) => !series.isItemised && claim.listing !== "column" && liesWithin(other));
}

function ofWholes(settling: Settling, wholes: Piece[], parts: Piece[]): Outcome {
  if (wholes.length === 0) return "none";
  const peers = highest(wholes, ({ claim }) => claim.standing);
  const widest = [true, false].flatMap((isYearly) => {
    const alike = peers.filter(({ bucket }) => (bucket.months === 0) === isYearly);
    return highest(alike, ({ claim }) => claim.breadth);
  });
  const outcome = overTime(settling, widest);
  if (!isAmount(outcome) || settling.kind === "ratio") return outcome;

  // What calls itself wider must not be smaller. A larger "Total …" in words that the reader lacks counts too.
  const isTotalStated = widest.some(({ claim }) => has(claim.tags, "total", "group") || claim.standing >= CONFIRMED);
  const isNamedTotal = ({ claim }: Piece): boolean =>
    claim.tags.has("total") && claim.narrowing.length === 0 && (claim.measure?.dimension ?? "count") !== "count";
  const rivals = [...peers, ...(isTotalStated ? [] : parts.filter(isNamedTotal))];
  const amounts = rivals
    .filter((piece) => piece.bucket.months === 0 && !widest.includes(piece))
    .map((piece) => amountOf(settling, piece));
  const larger = amounts.filter(isAmount).find((amount) => amount.value > outcome.value && !agree(amount, outcome));
  return larger ? conflict(settling, [outcome, larger]) : outcome;
}
