import type { MetricId } from "../../metrics/catalogue.ts";
import type { OutputSheet } from "../../spreadsheet/sheet.ts";
import type { Company } from "../holdings/types.ts";
import type { Coverage, GapCount } from "../results/measure.ts";
import type { PageTable, Selection } from "./table.ts";

export const FRAMEWORKS = ["pcaf", "sfdr", "edci", "scope3"] as const;
export type Framework = (typeof FRAMEWORKS)[number];

export const REPORT_TITLES: Record<Framework, string> = {
  pcaf: "Financed emissions (PCAF)",
  sfdr: "Principal adverse impacts (SFDR)",
  edci: "EDCI-aligned metrics",
  scope3: "Purchased goods and services (Scope 3, category 1)",
};

/** How firmly a rule stands. */
export const STANDINGS = {
  text: "From the standard's text",
  secondary: "From secondary sources",
  customary: "Customary, not verified",
  choice: "Our choice",
} as const;

export interface MethodNote {
  topic: string;
  text: string;
  standing: keyof typeof STANDINGS;
}

export interface Outcome {
  value: number | null;
  /** For SFDR: the same sum over all investments, in which a holding with no data adds nothing. */
  overAll: number | null;
  coverage: Coverage | null;
}

export interface ResultLine extends Outcome {
  /** The id by which the result opens to its sum. Null for a line that only splits up the one above it. */
  id: string | null;
  indicator: number | null;
  label: string;
  unit: string;
  lastYear: Outcome | null;
}

export interface UsedFigures {
  company: Company;
  period: string;
  metrics: MetricId[];
}

export interface Report {
  results: ResultLine[];
  /** What a reader must know before relying on the results. */
  notices: string[];
  gaps: GapCount[];
  method: MethodNote[];
  rows: readonly { company: Company }[];
  page(selection: Selection): { tables: PageTable[]; total: number };
  /** The workbook, before its method and evidence sheets. */
  sheets(): OutputSheet[];
  csv(): OutputSheet;
  usedFigures(): Iterable<UsedFigures>;
}
