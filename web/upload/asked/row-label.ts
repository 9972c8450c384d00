import { METRICS, type MetricId } from "../../../src/core/metrics/catalogue.ts";

/** The name of a metric that is asked for. Where no method is named, either will do, so the name says nothing of it. */
export function rowLabel(metric: MetricId): string {
  return METRICS[metric].label.replace(", method unstated", "");
}
