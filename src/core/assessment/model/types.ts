import type { MetricId } from "../../metrics/catalogue.ts";
import type { Finding, Reading } from "../../reading/model/types.ts";

export interface AssessedFinding extends Finding {
  /** Stays the same when the file is read again with other confirmations, so that an explanation can name it. */
  id: string;
  explanation?: string;
}

/** The subset of a Chart.js configuration that carries data. The page chooses the colours. */
export interface ChartConfig {
  type: "bar" | "line" | "doughnut";
  title: string;
  unit: string | null;
  stacked?: boolean;
  data: { labels: string[]; datasets: { label: string; metric?: MetricId; data: (number | null)[] }[] };
}

export interface Chart {
  chartConfig: ChartConfig;
  insight: string;
}

export interface DisclosureCoverage {
  code: string;
  edition: number;
  title: string;
  /** The disclosure's number in the GRI standards that take effect in 2027. */
  successor: { code: string; edition: number } | null;
  quantitative: boolean;
  covered: boolean;
  cells: string[];
}

export interface StandardCoverage {
  standard: string;
  title: string;
  covered: boolean;
  disclosures: DisclosureCoverage[];
}

export interface ScorePart {
  name: "coverage" | "consistency" | "direction";
  points: number;
  outOf: number;
  reason: string;
}

export interface AutoAnalysis {
  summary: string;
  esgScore: number;
  score: { version: string; parts: ScorePart[] };
  charts: Chart[];
  analysis: {
    merits: string[];
    improvements: string[];
    recommendations: string[];
    griCompliance: {
      score: number;
      coveredStandards: string[];
      missingStandards: string[];
      standards: StandardCoverage[];
    };
  };
}

/** A reading with its assessment: one line of `aletheia analyze --json`, and the body of a report. */
export interface Analysis extends Omit<Reading, "findings" | "mentions" | "lineCounts"> {
  /** Null in a report from release 0.1.0, whose reader did not count its lines. */
  lineCounts: Reading["lineCounts"] | null;
  findings: AssessedFinding[];
  autoAnalysis: AutoAnalysis;
}
