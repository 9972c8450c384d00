import { isMoney, METRICS, type MetricId } from "../../core/metrics/catalogue.ts";
import type { Sheet } from "../../core/spreadsheet/sheet.ts";

/**
 * What a company of ordinary size has at hand, on all eight standards. A longer list would put people off. Add new
 * rows at the end, since programs fill in the released rows by their position.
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
export function templateSheet(year: number): Sheet {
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
      // Without its prefix, Excel turns a CSV's "2-7" into a date.
      const code = disclosure && `GRI ${disclosure}`;
      // A currency that was filled in for the supplier could be left there by mistake.
      return [label, code, isMoney(metric) ? null : unit, ...years.map(() => null)];
    }),
  };
}
