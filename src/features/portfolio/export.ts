import { cellOf } from "../../core/assessment/figures/figures.ts";
import { METRIC_IDS, METRICS } from "../../core/metrics/catalogue.ts";
import type { Source } from "../../core/reading/model/types.ts";
import type { Cell, OutputSheet } from "../../core/spreadsheet/sheet.ts";
import { countsInTotal, type LeftOutReason, whyLeftOut } from "../counting/figures.ts";
import type { SupplierRow } from "./query-suppliers.ts";
import type { Portfolio, PortfolioSupplier, PortfolioTotal } from "./schemas.ts";

function columns(widths: Record<string, number>): OutputSheet["columns"] {
  return Object.entries(widths).map(([header, width]) => ({ header, width }));
}

function describeSource(source: Source): string {
  return source.rule ? `${cellOf(source)} (${source.rule})` : cellOf(source);
}

function* figureRows(period: string | null, rows: SupplierRow[]): Generator<Cell[]> {
  for (const { supplierName, facts, reportId, fileName, fileHash, uploadedAt } of rows) {
    const ordered = facts?.toSorted((a, b) => METRIC_IDS.indexOf(a.metric) - METRIC_IDS.indexOf(b.metric)) ?? [];
    for (const { metric, value, unit, months, severity, sources } of ordered) {
      const inTotal = countsInTotal({ unit, months }) ? "yes" : "no";
      const figure = [period, metric, METRICS[metric].label, value, unit, months ?? 12, inTotal, severity];
      yield [supplierName, ...figure, sources.map(describeSource).join("; "), reportId, fileName, fileHash, uploadedAt];
    }
  }
}

function figuresSheet({ period }: Portfolio, rows: SupplierRow[]): OutputSheet {
  return {
    name: "Figures",
    columns: columns({
      supplier: 32,
      period: 8,
      metric: 24,
      label: 34,
      value: 16,
      unit: 9,
      months: 8,
      in_total: 9,
      finding: 9,
      cell: 16,
      report_id: 38,
      file_name: 28,
      file_sha256: 66,
      sealed_at: 25,
    }),
    rows: figureRows(period, rows),
  };
}

/**
 * Columns for metrics that were added after release 0.1.0 go after "Report id", so that the older columns keep their
 * positions.
 */
const FIRST_RELEASE_METRICS = METRIC_IDS.slice(0, METRIC_IDS.indexOf("ghg.scope3.cat01"));

function totalColumn({ metric, unit }: PortfolioTotal): OutputSheet["columns"][number] {
  const header = `${METRICS[metric].label} (${unit})`;
  return { header, width: header.length + 2 };
}

const LEFT_OUT_LABELS: Record<LeftOutReason, string> = { noUnit: "no unit", partYear: "part year" };

function figureCell({ figures }: PortfolioSupplier, { metric, unit }: PortfolioTotal): Cell {
  const figure = figures[metric];
  // Each currency has its own column, so leave this one empty if the figure is in another currency.
  if (!figure || (figure.unit ?? METRICS[metric].unit) !== unit) return null;
  const reason = whyLeftOut(figure);
  return reason ? LEFT_OUT_LABELS[reason] : figure.value;
}

/** A figure that is left out of the total is written as text, so that summing a column gives the right total. */
function suppliersSheet({ suppliers, totals }: Portfolio): OutputSheet {
  const first = totals.filter(({ metric }) => FIRST_RELEASE_METRICS.includes(metric));
  const later = totals.filter((total) => !first.includes(total));
  return {
    name: "Suppliers",
    columns: [
      ...columns({ Supplier: 32, Score: 8, Errors: 8, Warnings: 10, "GRI standards": 14 }),
      ...first.map(totalColumn),
      ...columns({ "Report id": 38 }),
      ...later.map(totalColumn),
    ],
    rows: suppliers.values().map((supplier) => {
      const { supplierName, esgScore, findings, coveredStandards, reportId } = supplier;
      const cells = (some: PortfolioTotal[]): Cell[] => some.map((total) => figureCell(supplier, total));
      const about = [supplierName, esgScore, findings.error, findings.warning, coveredStandards.length];
      return [...about, ...cells(first), reportId, ...cells(later)];
    }),
  };
}

function totalsSheet({ period, suppliers: all, totals }: Portfolio): OutputSheet {
  return {
    name: "Totals",
    columns: columns({
      Metric: 36,
      Year: 8,
      Value: 18,
      Unit: 9,
      Method: 9,
      "Suppliers counted": 18,
      "Suppliers reporting": 19,
      "Counted, but fail a check": 24,
      "Left out: no unit": 17,
      "Left out: part year": 19,
      Caution: 70,
    }),
    rows: totals.map(({ metric, value, unit, method, suppliers, inError, leftOut, caution }) => {
      const counts = [suppliers, all.length, inError, leftOut.noUnit, leftOut.partYear];
      return [METRICS[metric].label, period, value, unit, method, ...counts, caution];
    }),
  };
}

export function portfolioSheets(portfolio: Portfolio, rows: SupplierRow[]): [OutputSheet, ...OutputSheet[]] {
  return [figuresSheet(portfolio, rows), suppliersSheet(portfolio), totalsSheet(portfolio)];
}
