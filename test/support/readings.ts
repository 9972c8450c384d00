import { METRIC_IDS, METRICS, type MetricId } from "../../src/core/metrics/catalogue.ts";
import type { Fact, Reading } from "../../src/core/reading/model/types.ts";

/** Builds a fact for a test. Each year gets its own column, and each metric its own row unless `row` is given. */
export function fact(
  metric: MetricId,
  period: number,
  value: number,
  {
    row = METRIC_IDS.indexOf(metric) + 2,
    sheet = null,
    ...more
  }: Partial<Fact> & { row?: number; sheet?: string | null } = {},
): Fact {
  const sources = [{ sheet, cell: `${"ABCDEFGHIJ"[period % 10]}${row}`, text: `${value}` }];
  const unit = METRICS[metric].unit === "currency" ? "EUR" : METRICS[metric].unit;
  const lines = [`${row}:${row}`];
  return {
    metric,
    period: `${period}`,
    value,
    unit,
    sources,
    origin: "read",
    basis: "stated",
    rounding: 0.5,
    lines,
    ...more,
  };
}

/** Builds one year's facts, starting in row 2 and `step` rows apart. */
export function year(values: Partial<Record<MetricId, number>>, period = 2024, { step = 1, ...more } = {}) {
  return Object.entries(values).map(([metric, value], index) =>
    fact(metric as MetricId, period, value, { row: 2 + index * step, ...more }),
  );
}

export function reading(facts: Fact[], more: Partial<Reading> = {}): Reading {
  const lineCounts = { total: facts.length, unread: 0 };
  const empty = { sheets: [], candidates: [], findings: [], lines: [], mentions: [] };
  return { readerVersion: "1", format: "csv", ...empty, facts, lineCounts, ...more };
}
