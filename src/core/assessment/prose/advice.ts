import type { MetricId } from "../../metrics/catalogue.ts";
import { formatQuantity, listOf, metricName, plural } from "../../metrics/format.ts";
import { totalBoundary } from "../checks/scopes.ts";
import { TOTAL_EMISSIONS } from "../figures/figures.ts";
import { type Share, shareOfWhole } from "../figures/shares.ts";
import { describeStep, type Trend } from "../figures/trends.ts";
import { areReliable, type ProseContext, topPoints } from "./context.ts";

const MAX_TRENDS = 3;

const TOPICS = ["ghg", "energy", "safety", "water", "waste", "diversity", "employees", "training", "air"];

function latestShare(context: ProseContext, metric: MetricId): Share | undefined {
  const share = shareOfWhole(context.figures, metric, context.figures.latest(metric)?.period ?? "");
  return share && areReliable(context, share.facts) ? share : undefined;
}

/**
 * Picks the scope that changed by the most tonnes, since a large percentage of a tiny scope matters little. With no
 * scope, picks the first trend.
 */
function mostImportant(trends: Trend[]): Trend | undefined {
  const tonnes = ({ before, after }: Trend): number => Math.abs(after.value - before.value);
  const scopes = trends.filter(({ after }) => after.metric.startsWith("ghg.scope"));
  return scopes.sort((a, b) => tonnes(b) - tonnes(a))[0] ?? trends[0];
}

/** One sentence for each topic, so that three emission lines do not crowd out safety or water. */
function describeTrends({ trends }: ProseContext, verdict: Trend["verdict"]): string[] {
  const about = (topic: string, wanted: Trend["verdict"]): Trend[] =>
    trends.filter((trend) => trend.verdict === wanted && trend.after.metric.startsWith(`${topic}.`));
  const sentences = TOPICS.flatMap((topic) => {
    // Skip fatalities here, because separate sentences describe them.
    const trend = mostImportant(
      about(topic, verdict).filter(
        ({ before, after }) => before.value !== after.value && after.metric !== "safety.fatalities",
      ),
    );
    if (!trend) return [];
    const absoluteRose = about(topic, "worse").some(({ after }) => /\.(total|scope)/.test(after.metric));
    const hidesGrowth = verdict === "better" && trend.after.metric.includes(".intensity.") && absoluteRose;
    return `${describeStep(trend.before, trend.after)}${hidesGrowth ? ", though absolute figures rose" : ""}.`;
  });
  return sentences.slice(0, MAX_TRENDS);
}

export function meritsOf(context: ProseContext): string[] {
  const { figures, standards, findings } = context;
  const total = figures.firstOf(TOTAL_EMISSIONS);
  const deaths = figures.latest("safety.fatalities");
  const renewable = latestShare(context, "energy.renewable");
  const diverted = latestShare(context, "waste.diverted");
  const complete = standards.filter(({ disclosures }) => disclosures.every((it) => it.covered || !it.quantitative));
  const longest = Math.max(0, ...figures.metrics.map((metric) => figures.series(metric).length));
  return topPoints([
    ...describeTrends(context, "better"),
    deaths?.value === 0 && `No work-related death was reported for ${deaths.period}.`,
    renewable && renewable.share >= 0.5 && renewable.sentence,
    diverted && diverted.share >= 0.7 && diverted.sentence,
    total &&
      totalBoundary(figures, total) === "all-scopes" &&
      `All three scopes are reported for ${total.period}, and they add up to the stated total.`,
    figures.has("ghg.scope2.location") &&
      figures.has("ghg.scope2.market") &&
      "Scope 2 is given by both methods, which separates the effect of supply contracts from that of the grid.",
    complete.length > 0 &&
      `Every quantitative disclosure on ${listOf(complete.map(({ title }) => title.toLowerCase()))} is covered.`,
    longest >= 3 && `Figures go back ${longest} reporting years, enough to tell a trend from one odd year.`,
    context.checkedCount > 0 &&
      findings.every(({ severity, code }) => severity === "note" && code !== "little-read") &&
      "Every figure that was read has a unit and a year, and none fails a check.",
  ]);
}

export function improvementsOf(context: ProseContext): string[] {
  const { figures, standards, findings } = context;
  const deaths = figures.latest("safety.fatalities");
  const total = figures.firstOf(TOTAL_EMISSIONS);
  const renewable = latestShare(context, "energy.renewable");
  const errors = findings.filter(({ severity }) => severity === "error");
  const newestScope2 = figures.facts.findLast(({ metric }) => metric.startsWith("ghg.scope2"));
  const unitless = figures.metrics.filter((metric) => figures.latest(metric)?.unit === null).map(metricName);
  const named = unitless.length > 4 ? [...unitless.slice(0, 3), `${unitless.length - 3} other metrics`] : unitless;
  const missing = standards.filter(({ covered }) => !covered);
  return topPoints([
    deaths && deaths.value > 0 && `The file reports ${plural(deaths.value, "work-related death")} in ${deaths.period}.`,
    errors[0] &&
      `${errors[0].message.split(/(?<=\.) (?=\p{Lu})/u)[0]}${errors.length > 1 ? ` This is one of ${errors.length} errors.` : ""}`,
    named.length > 0 && `No unit is given for ${listOf(named)}.`,
    missing.length === standards.length
      ? `None of the ${standards.length} GRI standards checked is covered.`
      : missing.length > 0 &&
        `Nothing was found on ${listOf(
          missing.map(({ title, standard }) => `${title.toLowerCase()} (${standard})`),
          "or",
        )}.`,
    ...describeTrends(context, "worse"),
    total &&
      totalBoundary(figures, total) === "without-scope3" &&
      `The stated total for ${total.period} (${formatQuantity(total)}) is Scope 1 and 2 alone, and leaves out the Scope 3 that the file reports.`,
    renewable && renewable.share < 0.2 && renewable.sentence.replace("supplied", "supplied only"),
    newestScope2?.metric === "ghg.scope2" &&
      "Scope 2 is given without saying whether it is location-based or market-based.",
    figures.years.length === 1 && `Only ${figures.years[0]} is reported, so no trend can be seen.`,
  ]);
}
