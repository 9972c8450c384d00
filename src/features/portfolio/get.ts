import { Effect } from "effect";
import { cellOf } from "../../core/assessment/figures/figures.ts";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import { countsInTotal } from "../counting/figures.ts";
import { querySuppliers, type SupplierFact, type SupplierRow } from "./query-suppliers.ts";
import { methodOf, queryTotals, type Totals } from "./query-totals.ts";
import type { Portfolio, PortfolioFigure, PortfolioSupplier, PortfolioTotal } from "./schemas.ts";

const LARGEST = 10;

const OWN_BOUNDARIES = "Adds each supplier's own total, whichever scopes it holds";
const CAUTIONS: Partial<Record<MetricId, string>> = {
  "ghg.scope2": "May mix location-based and market-based figures",
  "ghg.total": `${OWN_BOUNDARIES}, by either Scope 2 method`,
  "ghg.total.location": OWN_BOUNDARIES,
  "ghg.total.market": OWN_BOUNDARIES,
};

/**
 * The year that the portfolio opens on: the newest with at least half as many suppliers as the best-covered year. This
 * keeps a single early report from opening an almost empty year.
 */
function defaultPeriod({ periods }: Totals): string | null {
  const most = Math.max(...periods.map(({ suppliers }) => suppliers));
  return periods.find(({ suppliers }) => suppliers * 2 >= most)?.period ?? null;
}

function viewFigure({ value, unit, months, severity, sources: [source] }: SupplierFact): PortfolioFigure {
  return {
    value,
    unit,
    months: months ?? undefined,
    severity: severity ?? undefined,
    cell: source ? cellOf(source) : "",
  };
}

function viewReporter({ supplierName, requestedAs, reportId, uploadedAt }: SupplierRow): Portfolio["absent"][number] {
  return { supplierName, requestedAs, reportId, uploadedAt };
}

function viewSupplier(row: SupplierRow): PortfolioSupplier {
  const { esgScore, findings, coveredStandards } = row.stats;
  const figures = Object.fromEntries((row.facts ?? []).map((fact) => [fact.metric, viewFigure(fact)]));
  const { fileHash, olderReports } = row;
  return { ...viewReporter(row), fileHash, esgScore, findings, coveredStandards, olderReports, figures };
}

function largestOf(suppliers: PortfolioSupplier[], metric: MetricId, unit: string): PortfolioTotal["largest"] {
  return suppliers
    .flatMap(({ reportId, supplierName, figures: { [metric]: figure } }) =>
      figure?.unit === unit && countsInTotal(figure) ? { reportId, supplierName, value: figure.value } : [],
    )
    .sort((a, b) => b.value - a.value)
    .slice(0, LARGEST);
}

/** Takes two SQL statements, however many suppliers there are. `rows` holds every source of every figure, for the export. */
export function getPortfolio(investor: Caller, asked?: string): Task<{ portfolio: Portfolio; rows: SupplierRow[] }> {
  return Effect.gen(function* () {
    const all = yield* queryTotals(investor.team.id);
    const period = asked ?? defaultPeriod(all);
    const rows = yield* querySuppliers(investor.team.id, period);
    const suppliers = rows.filter(({ facts }) => facts).map(viewSupplier);
    const absent = rows.filter(({ facts }) => !facts).map(viewReporter);
    const totals = all.trends.flatMap(({ metric, unit, years: trend }): PortfolioTotal[] => {
      const thisYear = trend.find((year) => year.period === period);
      if (!thisYear) return [];
      const { period: _, ...total } = thisYear;
      const about = { metric, unit, method: methodOf(metric), caution: CAUTIONS[metric] ?? null };
      return [{ ...about, ...total, largest: largestOf(suppliers, metric, unit), trend }];
    });
    return { portfolio: { period, periods: all.periods, suppliers, absent, totals }, rows };
  });
}
