import type { FunctionCall, FunctionDeclaration } from "@google/genai";
import { aggregateRows } from "./aggregate-rows.ts";
import { calculate } from "./calculate.ts";
import { readRows } from "./read-rows.ts";
import { analyzeSustainabilityReport, generateChart, generateOverviewCharts, lookUpFacts } from "./report.ts";
import { type ToolContext, type ToolResult, toolError } from "./tool.ts";

const TOOLS = [
  generateChart,
  generateOverviewCharts,
  analyzeSustainabilityReport,
  lookUpFacts,
  readRows,
  aggregateRows,
  calculate,
];

export const DECLARATIONS: FunctionDeclaration[] = TOOLS.map(({ declaration }) => declaration);

export function callTool({ name, args }: FunctionCall, context: ToolContext): ToolResult {
  const tool = TOOLS.find(({ declaration }) => declaration.name === name);
  return tool ? tool.call(args, context) : toolError("There is no such tool.");
}
