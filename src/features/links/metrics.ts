import { ESSENTIALS } from "../../core/frameworks/presets.ts";
import type { MetricId } from "../../core/metrics/catalogue.ts";
import type { Link } from "./tables.ts";

/** What a link asks for. One that names no metrics, as all links of release 0.1.0, asks for the essentials. */
export function metricsOf(link: Pick<Link, "metrics">): MetricId[] {
  return link.metrics ?? [...ESSENTIALS];
}
