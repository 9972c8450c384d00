import { POOLED_SITE } from "../regions/row-sites.ts";
import { ALL_MONTHS, type Amount, addUp, countMonths, groupBy, lead, type Piece } from "./amounts.ts";
import { agreed, checked, conflict, failureOf, highest, isAmount, type Outcome, type Settling } from "./outcome.ts";

/** Pieces of one thing at one site: yearly figures must agree, and months add up as long as none is given twice. */
export function overTime(settling: Settling, pieces: Piece[]): Outcome {
  const amounts = pieces.map((piece) => amountOf(settling, piece));
  if (!amounts.every(isAmount)) return failureOf(amounts);
  const yearly = amounts.filter(({ months }) => months === 0);
  const monthly = amounts.filter(({ months }) => months > 0);
  const sum = monthly.length > 0 ? overMonths(settling, monthly) : "none";
  if (!yearly[0]) return sum;

  const { columnLine } = lead(yearly[0]).series;
  const areLineItems = yearly
    .map(lead)
    .every(({ series, claim }) => series.isItemised && series.columnLine === columnLine && !claim.tags.has("total"));
  const stated = areLineItems && settling.kind === "flow" ? addUp(yearly) : agreed(settling, yearly);
  if (!isAmount(stated) || !isAmount(sum) || settling.kind === "ratio") return stated;
  // A yearly headcount may be an average, so it need not be the last month's.
  if (settling.kind === "stock")
    return checked({ ...settling, troubles: [] }, stated, { ...sum, pieces: monthly.map(lead) }, "months") === stated
      ? stated
      : sum;
  const isComparable = sum.months === ALL_MONTHS || lead(stated).series.table === lead(sum).series.table;
  return isComparable ? checked(settling, stated, sum, "months") : stated;
}

function overMonths(settling: Settling, amounts: Amount[]): Outcome {
  const asYearly = (amount: Amount): Amount => ({ ...amount, months: 0 });
  const [first] = amounts as [Amount];
  if (settling.kind === "stock")
    return agreed(settling, highest(amounts, (each) => lead(each).bucket.latestDate).map(asYearly));
  if (settling.kind === "ratio") return amounts.every(({ value }) => value === first.value) ? asYearly(first) : "none";

  // The rows of one column of a ledger are line items, whatever unit or spelling each has.
  const columnOf = ({ series }: Piece): string =>
    `${series.table} ${series.column} ${series.isItemised || series.rowLine}`;
  const columns = groupBy(amounts, (each) => columnOf(lead(each))).map(addUp);
  // Months and quarters of one year are two accounts of it, which must not be added to each other.
  const accounts: Amount[][] = [];
  for (const amount of columns.sort((a, b) => countMonths(a.months) - countMonths(b.months))) {
    const open = accounts.filter((account) => account.every(({ months }) => (months & amount.months) === 0));
    const account = open.find(([each]) => countMonths(each?.months ?? 0) === countMonths(amount.months)) ?? open[0];
    if (account) account.push(amount);
    else accounts.push([amount]);
  }
  return agreed(
    settling,
    highest(accounts.map(addUp), ({ months }) => countMonths(months)),
  );
}

export function amountOf(settling: Settling, piece: Piece): Outcome {
  const { bucket, series, claim } = piece;
  const { count, months } = bucket;
  const factor = piece.factor ?? 1;
  const isFlow = settling.kind === "flow";
  const isPooled = bucket.site?.id === POOLED_SITE;
  const isRepeated = bucket.isConstant && count > 1 && (months === 0 ? !series.isItemised : claim.tags.has("annual"));
  if (isFlow && (isPooled || (!isRepeated && (months > 0 || series.isItemised)))) {
    return {
      value: bucket.sum * factor,
      rounding: bucket.rounding * factor,
      months,
      isSum: count > 1,
      pieces: [piece],
    };
  }
  if (isPooled || (settling.kind === "ratio" && months > 0 && !bucket.isConstant)) return "none";
  const rounding = (bucket.rounding / count) * factor;
  const amount = {
    value: bucket.latest * factor,
    rounding,
    months: isFlow ? 0 : months,
    isSum: false,
    pieces: [piece],
  };
  return bucket.rivalRow === null ? amount : conflict(settling, [amount]);
}
