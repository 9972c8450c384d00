import { z } from "zod";
import { chartForMetrics } from "../../../core/assessment/figures/charts.ts";
import { Figures } from "../../../core/assessment/figures/figures.ts";
import { describeFacts } from "../context/report-context.ts";
import { defineTool, type Tool, toolError } from "./tool.ts";

const metrics = z.array(z.string()).max(20).describe('Ids from the digest\'s "metrics", such as "ghg.scope1".');
const years = z.array(z.coerce.string()).max(50).optional().describe('Such as "2024". Leave out for all years.');

export const generateChart: Tool = defineTool({
  name: "generate_chart",
  description: "Shows the reader a chart of metrics that share a unit, over the years. Code fills in the data.",
  parameters: z.object({
    metrics: metrics.min(1),
    type: z.enum(["bar", "line", "doughnut"]).optional().describe("A doughnut suits only the scopes of one year."),
    years,
  }),
  run({ metrics: asked, type, years: periods }, { analysis }) {
    const present = new Figures(analysis.facts).metrics;
    const wanted = asked.flatMap((id) => present.find((metric) => metric === id) ?? []);
    const chart = chartForMetrics(analysis.facts, wanted, { type, periods });
    if (!chart) return toolError(`The report has no such figures. Its metrics are: ${present.join(", ") || "none"}.`);
    // The chart omits metrics in another unit. The model gets the chart back, so it can see which ones are shown.
    return { response: { shown: chart }, charts: [chart] };
  },
});

export const generateOverviewCharts: Tool = defineTool({
  name: "generate_overview_charts",
  description: "Shows the reader the report's main charts, and gives you what each of them shows.",
  parameters: z.object({}),
  run(_args, { analysis: { autoAnalysis } }) {
    if (autoAnalysis.charts.length === 0) return toolError("The report has no figures to chart.");
    const shown = autoAnalysis.charts.map(({ chartConfig, insight }) => ({ title: chartConfig.title, insight }));
    return { response: { shown }, charts: autoAnalysis.charts.map(({ chartConfig }) => chartConfig) };
  },
});

export const analyzeSustainabilityReport: Tool = defineTool({
  name: "analyze_sustainability_report",
  description: "Shows the reader, and gives you, the score, GRI coverage, merits, improvements and recommendations.",
  parameters: z.object({}),
  run(_args, { analysis: { autoAnalysis } }) {
    const { summary, esgScore, analysis } = autoAnalysis;
    const { standards: _detail, ...griCompliance } = analysis.griCompliance;
    const reportAnalysis = { summary, esgScore, ...analysis, griCompliance };
    return { response: reportAnalysis, reportAnalysis };
  },
});

export const lookUpFacts: Tool = defineTool({
  name: "look_up_facts",
  description: "Gives whole-organisation figures with their cells, changes and shares, newest first.",
  parameters: z.object({ metrics: metrics.optional(), years }),
  run({ metrics: asked = [], years: periods = [] }, { analysis: { facts } }) {
    const matching = facts.filter(
      ({ metric, period }) =>
        (asked.length === 0 || asked.some((id) => metric === id || metric.startsWith(`${id}.`))) &&
        (periods.length === 0 || periods.includes(period)),
    );
    return { response: describeFacts(new Figures(facts), matching) };
  },
});
