import { METRICS, type MetricId } from "../../metrics/catalogue.ts";
import { cellName, onSheet } from "../../spreadsheet/cells.ts";
import { CONFIRMED } from "../labels/match.ts";
import { parseFigure } from "../labels/numbers.ts";
import { has } from "../labels/phrase.ts";
import { ALL_MONTHS, type Amount, countMonths, groupBy, linesOf, type Piece } from "./amounts.ts";
import { type Doubts, nameOf } from "./doubts.ts";

const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const missingFrom = (months: number): string =>
  MONTH_NAMES.filter((_, month) => (months & (1 << month)) === 0).join(", ");

/** More than any one organisation emits or discards, in tonnes. */
const MOST_TONNES = 3e9;

/** Raises the doubts about one settled figure. Gives false if it must not become a fact. */
export function vet(metric: MetricId, year: string, amount: Amount, all: Piece[], doubts: Doubts): boolean {
  const { pieces, value } = amount;
  const { unit, kind } = METRICS[metric];
  const name = nameOf(metric);
  const ambiguous = (key: string, about: Piece[], message: string): false => {
    doubts.about(key, about, { code: "ambiguous", severity: "warning", message });
    return false;
  };

  const doubted = pieces.filter(({ bucket }) => bucket.doubt);
  for (const { bucket, series } of doubted.slice(0, 24)) {
    const { kind: why, row = 0, text = "" } = bucket.doubt ?? {};
    const cells = [onSheet(series.sheet, cellName(row, series.column))];
    const readings = ([".", ","] as const).map((mark) => parseFigure(text, mark)?.value).join(" or ");
    if (why === "decimal") {
      const message = `“${text}” could be ${readings}, and nothing else in the file settles it. Confirm whether decimals follow a point or a comma.`;
      doubts.raise("decimal", { code: "ambiguous", severity: "warning", message, cells, asks: "decimal" });
    } else {
      const message = `${name} for ${year} is left out, because “${text}” is not one exact number. Give a single figure in that cell.`;
      doubts.raise(`unreadable ${metric}`, { code: "ambiguous", severity: "note", message, cells });
    }
  }
  if (doubted.length > 0) return false;

  const unclear = pieces.filter(
    ({ claim }) => claim.measure?.trait === "unclear" || (claim.measure?.text.startsWith("Mt") && value > MOST_TONNES),
  );
  if (unclear[0])
    return ambiguous(
      `unit ${metric}`,
      unclear,
      `${name}: the unit “${unclear[0].claim.measure?.text}” has more than one reading here. Confirm the unit.`,
    );

  const lines = new Set(linesOf(pieces));
  const ofLine = all.filter(({ series }) => lines.has(series.line));
  const isBare = pieces.every(
    ({ series, claim }) => !series.isPercentTyped && claim.measure?.trait !== "fraction" && !series.isUnitConfirmed,
  );
  if (
    unit === "%" &&
    isBare &&
    ofLine.every(({ bucket }) => Math.abs(bucket.latest) <= 1) &&
    ofLine.some(({ bucket }) => bucket.latest % 1 !== 0)
  ) {
    const typed = ofLine.find(({ bucket }) => bucket.latest % 1 !== 0)?.bucket.latest ?? 0;
    return ambiguous(
      "fraction",
      pieces,
      `${name} is typed as ${typed}, which could mean ${typed}% or ${Number((typed * 100).toPrecision(12))}%. Confirm whether such shares are per cent or fractions of 1.`,
    );
  }
  // Nobody has 0.4 injuries: that is a rate, whatever its label says.
  if (
    metric.startsWith("safety.") &&
    unit === "count" &&
    ofLine.some(({ bucket, claim }) => bucket.sum % 1 !== 0 && claim.standing < CONFIRMED)
  )
    return false;
  if (
    metric === "employees.total" &&
    value % 1 !== 0 &&
    value < 50 &&
    pieces.every(({ claim }) => !has(claim.tags, "fte", "average", "total") && claim.standing < CONFIRMED)
  )
    return false;
  if (pieces.some(({ claim }) => claim.tags.has("movement") && claim.standing < CONFIRMED) && !areLevels(ofLine))
    return false;
  // A register of projects gives what each will save in a year, not what the organisation saved in that one.
  if (metric.endsWith(".reduction") && (value < 0 || pieces.some(({ series }) => series.isItemised))) return false;

  if (pieces[0]?.factor === null) {
    const message = `${name} has no unit that fits it, so it is shown as typed and is not converted or added to anything. Confirm its unit.`;
    doubts.about(`unit ${metric}`, pieces, { code: "unit-missing", severity: "warning", message });
  }
  if (
    kind === "stock" &&
    new Set(pieces.map(({ bucket }) => bucket.latestDate >> 5)).size > 1 &&
    pieces.every(({ bucket }) => bucket.months > 0)
  ) {
    const message = `${name} for ${year} adds each site's last figure, but the sites do not all end in the same month. Check that none has closed or is spelled in two ways.`;
    doubts.about(`last months ${year}`, pieces, { code: "partial-period", severity: "warning", message });
  }
  if (kind === "flow" && amount.months > 0) vetMonths(metric, year, amount, doubts);
  return true;
}

/** Yearly levels are positive and stay near each other, as the changes between them seldom do. */
function areLevels(line: Piece[]): boolean {
  const values = line.map(({ bucket }) => bucket.sum);
  return (
    values.length > 1 &&
    values.every((value, at) => value > 0 && Math.abs(Math.log2(value / (values[at - 1] ?? value))) < 0.6)
  );
}

function vetMonths(metric: MetricId, year: string, { months, pieces }: Amount, doubts: Doubts): void {
  const partial = (about: Piece[], message: string): void =>
    doubts.about(`partial ${year} ${message}`, about, { code: "partial-period", severity: "warning", message });
  if (months !== ALL_MONTHS) {
    partial(
      pieces,
      `Figures for ${year} cover only ${countMonths(months)} of 12 months (missing: ${missingFrom(months)}). Add the other months, or explain why they are absent.`,
    );
    return;
  }
  // Injuries and hires are logged when they happen, so a month without a row is no gap.
  if (METRICS[metric].unit === "count") return;
  for (const site of groupBy(
    pieces.filter(({ site }) => site),
    (piece) => piece.site?.name ?? "",
  )) {
    const covered = site.reduce((all, { bucket }) => all | (bucket.months || ALL_MONTHS), 0);
    if (covered === ALL_MONTHS) continue;
    const message = `In ${year}, not every site has figures for all 12 months: “${site[0]?.site?.shown.slice(0, 60)}” lacks ${missingFrom(covered)}. Add them, or explain why they are absent.`;
    doubts.about(`partial sites ${year}`, site, { code: "partial-period", severity: "warning", message });
    return;
  }
}
