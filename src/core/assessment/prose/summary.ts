import type { MetricId } from "../../metrics/catalogue.ts";
import { formatQuantity, listOf, plural } from "../../metrics/format.ts";
import type { Fact } from "../../reading/model/types.ts";
import { describeUnread } from "../checks/little-read.ts";
import { TOTAL_EMISSIONS } from "../figures/figures.ts";
import { largestScope, scopesIn } from "../figures/shares.ts";
import { describeStep, lastStep, subjectOf } from "../figures/trends.ts";
import { countProblems } from "../scoring/score.ts";
import { areReliable, type ProseContext } from "./context.ts";

/** The metrics that the summary mentions after emissions, in this order. */
const HEADLINES: MetricId[] = ["energy.total", "water.withdrawal", "waste.generated", "employees.total"];

function extent({ figures, standards }: ProseContext): string {
  const { years } = figures;
  const span = years.length > 2 ? `${years[0]} to ${years.at(-1)}` : listOf(years);
  const topics = standards.filter(({ covered }) => covered).map(({ title }) => title.toLowerCase());
  const gaps = standards.filter(({ covered }) => !covered).map(({ title }) => title.toLowerCase());
  let reach = `${topics.length} of the ${standards.length} GRI standards checked`;
  if (gaps.length === 0) reach = `all ${standards.length} GRI standards checked`;
  else if (topics.length === 0) reach = `none of the ${standards.length} GRI standards checked`;
  else reach += gaps.length < topics.length ? ` (all but ${listOf(gaps)})` : ` (${listOf(topics)})`;
  return `The ${figures.facts.every(({ origin }) => origin === "read") ? "file" : "report"} gives ${plural(figures.facts.length, "figure")} on ${plural(figures.metrics.length, "metric")} for ${span}, and covers ${reach}.`;
}

function spanOf(fact: Fact): string {
  return fact.months === undefined ? fact.period : `${fact.months} months of ${fact.period}`;
}

function headline(context: ProseContext, metric: MetricId): string | undefined {
  const step = lastStep(context.figures, metric);
  if (step && areReliable(context, step)) return `${describeStep(...step)}.`;
  const fact = context.figures.latest(metric);
  if (!fact) return undefined;
  const caveat = areReliable(context, [fact]) ? "" : ", a figure that fails a check";
  return `For ${spanOf(fact)} it puts ${subjectOf(fact)} at ${formatQuantity(fact)}${caveat}.`;
}

function headlines(context: ProseContext): (string | undefined)[] {
  const { figures } = context;
  const year = figures.years.findLast((period) => scopesIn(figures, period).length > 0) ?? "";
  const largest = largestScope(figures, year);
  const emissions = (figures.firstOf(TOTAL_EMISSIONS) ?? largest?.part ?? scopesIn(figures, year)[0])?.metric;
  const others = [...HEADLINES, ...figures.metrics].filter(
    (metric) => !metric.startsWith("ghg.") && figures.has(metric),
  );
  const chosen = [...new Set(others)].slice(0, emissions ? 1 : 2);
  if (!emissions && chosen.length === 0) chosen.push(...figures.metrics.slice(0, 1));
  return [
    emissions && headline(context, emissions),
    largest && areReliable(context, largest.facts) ? largest.sentence : undefined,
    ...chosen.map((metric) => headline(context, metric)),
  ];
}

function reliability({ figures, findings, checkedCount }: ProseContext): string {
  const unitless = figures.facts.filter((fact) => fact.unit === null).length;
  const found = countProblems(findings);
  let checks = `The checks raised ${found || "no error or warning"}.`;
  if (!found && checkedCount === 0) checks = "No figure could be checked against a total or another year.";
  if (unitless === 0) return checks;
  return `${checks} With no unit given, ${plural(unitless, "figure")} cannot be compared with another company's.`;
}

function unreadLines({ lineCounts }: ProseContext): string | undefined {
  return lineCounts.unread > 0 ? `${describeUnread(lineCounts)}.` : undefined;
}

function withoutFigures(context: ProseContext): string {
  const { findings, standards } = context;
  if (findings.some(({ code }) => code === "not-a-report")) {
    return "This table does not hold one organisation's own figures, so none was read from it.";
  }
  const topics = standards.filter(({ covered }) => covered).map(({ title }) => title.toLowerCase());
  const start = topics.length
    ? `The file reports on ${listOf(topics)}, but no line gives a whole-organisation figure for a year without doubt.`
    : "No sustainability figure could be read from this file.";
  return [start, unreadLines(context)].filter(Boolean).join(" ");
}

export function summaryOf(context: ProseContext): string {
  if (context.figures.facts.length === 0) return withoutFigures(context);
  return [extent(context), ...headlines(context), reliability(context), unreadLines(context)].filter(Boolean).join(" ");
}
