import { join } from "node:path";
import { isMoney, METRICS, type MetricDefinition, type MetricId } from "../../src/core/metrics/catalogue.ts";
import { DISPLAY_ORDER, topicOf } from "../../src/core/metrics/topics.ts";

export const METRICS_PAGE: string = join(import.meta.dirname, "../../docs/metrics.md");

const INTRODUCTION = `<!-- Generated from src/core/metrics/catalogue.ts by \`npm run docs:metrics\`. Do not edit. -->

# Metrics

Aletheia knows ${DISPLAY_ORDER.length} metrics. Each line gives the id, the name, the unit that figures are converted to, and the [GRI](glossary.md) disclosure if there is one. Money stays in its own currency.

Quantities add up over months and sites. A *stock*, such as headcount, adds up over sites only, and a *ratio* never adds up.`;

function lineOf(id: MetricId): string {
  const { label, unit, kind, disclosure }: MetricDefinition = METRICS[id];
  const details = [isMoney(id) ? "money" : unit, kind !== "flow" && kind !== unit && `*${kind}*`, disclosure];
  return `- \`${id}\`: ${label} (${details.filter(Boolean).join(", ")})`;
}

/** The text of docs/metrics.md. */
export function metricsPage(): string {
  const topics = [...Map.groupBy(DISPLAY_ORDER, topicOf)];
  const sections = topics.map(([topic, ids]) => `## ${topic}\n\n${ids.map(lineOf).join("\n")}`);
  return `${[INTRODUCTION, ...sections].join("\n\n")}\n`;
}
