import { METRICS, type MetricId } from "../../metrics/catalogue.ts";
import type { Claim } from "../labels/claims.ts";
import { has } from "../labels/phrase.ts";
import type { Tag } from "../languages/tags.ts";
import type { Piece } from "./amounts.ts";
import type { Doubts } from "./doubts.ts";
import type { ByMetric } from "./pieces.ts";

/** With fewer other metrics, a table may well be about one stream or one division only. */
const FEWEST_OTHER_METRICS = 2;

const sizeOf = ({ bucket, factor }: Piece): number => bucket.sum * (factor ?? 1);

/**
 * An overview gives each metric a line. Where its only line for one is "Total waste (as weighed at the gate)" or
 * "Water withdrawal at production sites", those words tell it from no other line, so they describe and do not select.
 */
export function adoptSoleLines(years: ByMetric[]): void {
  const all = years.flatMap((metrics) => [...metrics.values()].flat());
  const stated = new Set(all.filter(({ claim }) => claim.role !== "part").map(({ claim }) => claim.metric));
  if (stated.size < FEWEST_OTHER_METRICS) return;
  for (const [metric, ofMetric] of Map.groupBy(all, ({ claim }) => claim.metric)) {
    const sole = ofMetric.find((piece) => mayBeWhole(metric, piece));
    const isSole = (piece: Piece): boolean => piece.series.line === sole?.series.line && mayBeWhole(metric, piece);
    if (!sole || !ofMetric.every((other) => isSole(other) || isWithin(other, sole))) continue;
    for (const pieces of years.map((metrics) => metrics.get(metric) ?? [])) {
      const [piece, second] = pieces.filter(isSole);
      if (piece && !second && pieces.every((other) => sizeOf(other) <= sizeOf(piece)))
        pieces[pieces.indexOf(piece)] = { ...piece, claim: { ...piece.claim, role: "whole" }, isAdopted: true };
    }
  }
}

/** "Hazardous waste" may be a part of the line, while "Waste at offices" stands beside it. */
function isWithin({ claim, site }: Piece, line: Piece): boolean {
  return (
    claim.role === "part" &&
    !site &&
    claim.narrowing.some((tag) => !line.claim.narrowing.includes(tag)) &&
    (claim.nesting !== null || !has(claim.tags, "segment", "site", "activity", "other"))
  );
}

function mayBeWhole(metric: MetricId, { claim, site, series, factor }: Piece): boolean {
  if (claim.role !== "part" || claim.nesting || site || series.isItemised || factor === null) return false;
  // The scopes have a rule of their own, and a remark about people nearly always says which people.
  if (METRICS[metric].kind !== "flow" || !/^(energy|water|waste)\./.test(metric)) return false;
  if (claim.hasUnknownWords)
    return claim.isRemarked && claim.narrowing.length === 0 && (claim.tags.has("total") || claim.isCoded);
  return (claim.tags.has("works") && claim.narrowing.join() === "segment") || listsItsParts(claim);
}

/** "Total electricity in offices and warehouses", or "Total fuel, electricity and heat". */
function listsItsParts({ metric, tags, narrowing, isJoined }: Claim): boolean {
  const areCarriers = metric === "energy.total" && tags.has("fuel") && tags.has("electricity");
  const listed: Tag[] = areCarriers ? ["fuel", "electricity", "heat"] : ["site", "segment", "activity"];
  const isWhole = has(tags, "total", "group") && (areCarriers || tags.has("site"));
  return isJoined && isWhole && narrowing.every((tag) => listed.includes(tag));
}

export function noteAdopted(pieces: Piece[], doubts: Doubts): void {
  const adopted = pieces.filter(({ isAdopted }) => isAdopted);
  const message =
    "A line with a remark or a boundary was read as the whole figure, because the file gives no other. If it covers only a part, add a total row or ignore the line.";
  if (adopted.length > 0) doubts.about("sole lines", adopted, { code: "ambiguous", severity: "note", message });
}
