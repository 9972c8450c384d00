import { isMoney, METRICS, type MetricId } from "../../core/metrics/catalogue.ts";
import type { OutputSheet } from "../../core/spreadsheet/sheet.ts";

/**
 * The template's rows: figures that a typical company has, covering all eight GRI standards. Keep the list short. Add
 * new rows at the end, because users' programs fill in the existing rows by position.
 */
const ASKED: MetricId[] = [
  "ghg.scope1",
  "ghg.scope2.location",
  "ghg.scope2.market",
  "ghg.scope3",
  "ghg.total",
  "ghg.intensity.employee",
  "air.nox",
  "air.sox",
  "energy.total",
  "energy.electricity",
  "energy.renewable",
  "energy.intensity.employee",
  "water.withdrawal",
  "water.discharge",
  "water.consumption",
  "waste.generated",
  "waste.hazardous",
  "waste.diverted",
  "waste.disposed",
  "employees.total",
  "employees.hires",
  "employees.turnover",
  "employees.leave.parental",
  "safety.injuries",
  "safety.fatalities",
  "safety.hours",
  "safety.illness",
  "safety.covered",
  "training.hours.average",
  "training.reviews",
  "diversity.women",
  "diversity.women.board",
  "diversity.pay.gap",
  "finance.revenue",
];

/** One row for each metric, and empty columns for the reporting year and the two before it. */
export function templateSheet(year: number): OutputSheet {
  const years = [year - 2, year - 1, year];
  return {
    name: "Figures",
    columns: [
      { header: "Metric", width: 48 },
      { header: "GRI", width: 12 },
      { header: "Unit", width: 24 },
      ...years.map((each) => ({ header: `${each}`, width: 14 })),
    ],
    rows: ASKED.map((metric) => {
      const { label, disclosure, unit } = METRICS[metric];
      // The "GRI" prefix stops Excel from turning a code such as "2-7" into a date.
      const code = disclosure && `GRI ${disclosure}`;
      // Leave the currency empty. If we filled one in, a supplier might forget to change it.
      return [label, code, isMoney(metric) ? null : unit, ...years.map(() => null)];
    }),
  };
}
