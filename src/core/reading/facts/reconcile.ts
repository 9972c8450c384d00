import type { MetricId } from "../../metrics/catalogue.ts";
import { CONFIRMED } from "../labels/match.ts";
import { has } from "../labels/phrase.ts";
import { type Amount, addUp, agree, areSame, lead, type Piece } from "./amounts.ts";
import type { Doubts } from "./doubts.ts";
import { adoptProven, SCOPE2, TOTALS } from "./proofs.ts";

type Year = Map<MetricId, Amount>;

/** The rules that need several metrics of one year. They never compute a figure. */
export function reconcile(year: string, amounts: Year, pieces: Map<MetricId, Piece[]>, doubts: Doubts): void {
  reconcileScope2(year, amounts, doubts);
  adoptProven(amounts, pieces);
  reconcileTotal(amounts, pieces);
  for (const metric of ["safety.fatalities", "safety.injuries"] as const) {
    const amount = amounts.get(metric);
    const others =
      pieces.get(metric)?.filter(({ claim, bucket }) => claim.narrowing.join() === "contractors" && bucket.sum > 0) ??
      [];
    if (
      !amount ||
      others.length === 0 ||
      !amount.pieces.every(
        ({ claim }) => claim.tags.has("employees") && !claim.tags.has("contractors") && claim.standing < CONFIRMED,
      )
    )
      continue;
    amounts.delete(metric);
    const message =
      "Deaths or injuries are given apart for employees and for contractors, with no total. Add a total row, or confirm the line that is to count.";
    doubts.about("contractors", [...amount.pieces, ...others], { code: "ambiguous", severity: "note", message });
  }
}

function reconcileScope2(year: string, amounts: Year, doubts: Doubts): void {
  const unstated = amounts.get("ghg.scope2");
  const methods = (["ghg.scope2.market", "ghg.scope2.location"] as const).filter((metric) => amounts.has(metric));
  if (!unstated || methods.length === 0) return;
  const isPart = (amount: Amount): boolean =>
    amount.pieces.every(({ claim }) => claim.role !== "whole" && claim.narrowing.length > 0);
  const byMethod = methods.map((metric) => amounts.get(metric) as Amount);
  if (isPart(unstated) && byMethod.every(isPart)) {
    for (const metric of ["ghg.scope2" as const, ...methods]) amounts.delete(metric);
    const message = `Some Scope 2 lines for ${year} name their method and some do not, so they cannot be added up. Mark each as location-based or market-based.`;
    doubts.about(
      "methods",
      [unstated, ...byMethod].flatMap(({ pieces }) => pieces),
      { code: "ambiguous", severity: "warning", message },
    );
  } else if (isPart(unstated) || byMethod.some((amount) => areSame(amount, unstated))) amounts.delete("ghg.scope2");
}

function reconcileTotal(amounts: Year, pieces: Map<MetricId, Piece[]>): void {
  const [location, market] = [amounts.get("ghg.total.location"), amounts.get("ghg.total.market")];
  if (Boolean(location) !== Boolean(market) && !(pieces.has("ghg.total.location") && pieces.has("ghg.total.market"))) {
    const total = amounts.get("ghg.total");
    if (!total || !lead(total).claim.tags.has("total")) amounts.set("ghg.total", (location ?? market) as Amount);
    amounts.delete(location ? "ghg.total.location" : "ghg.total.market");
  }
  const scope2 = SCOPE2.flatMap((metric) => amounts.get(metric) ?? []);
  const [scope1, scope3] = [amounts.get("ghg.scope1"), amounts.get("ghg.scope3")];
  const hasScopes = [...pieces.keys()].some((metric) => metric.startsWith("ghg.scope"));
  for (const metric of TOTALS) {
    const total = amounts.get(metric);
    if (!total || !hasScopes || lead(total).claim.standing >= CONFIRMED) continue;
    const { claim, bucket, series, site } = lead(total);
    const sums = (scope2.length > 0 ? scope2 : [null]).map((each) => [scope1, each].flatMap((amount) => amount ?? []));
    const isAllScopes = sums.some(
      (some) =>
        [...some, ...(scope3 ? [scope3] : [])].length > 1 &&
        Math.abs(addUp([...some, ...(scope3 ? [scope3] : [])]).value - total.value) <= 0.02 * total.value,
    );
    // Beside scopes, unscoped "emissions" are some other cut of them, unless they add up.
    const saysTotal =
      claim.role !== "part" &&
      (has(claim.tags, "total", "gross", "scope1") ||
        site?.kind === "whole" ||
        /footprint|empreinte|huella|abdruck/i.test(claim.item));
    const scope3Row =
      scope3 && lead(scope3).series.table === series.table
        ? lead(scope3).bucket.firstRow + lead(scope3).series.column / 1e4
        : -1;
    const isBeforeScope3 =
      scope3Row > bucket.firstRow + series.column / 1e4 &&
      !claim.tags.has("scope3") &&
      (scope3?.value ?? 0) > 0 &&
      sums.some((some) => some.length > 0 && agree(addUp(some), total));
    const isBelowScope1 = !claim.tags.has("total") && total.value < (scope1?.value ?? 0);
    if (isBeforeScope3 || isBelowScope1 || (!saysTotal && (claim.role === "part" || !isAllScopes)))
      amounts.delete(metric);
  }
}
