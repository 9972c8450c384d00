import type { ExplainedLine, ExplainedProposal } from "../src/core/reading/explain.ts";
import { printable } from "./analyze-text.ts";

/**
 * Groups proposals by verdict, metric, rule and reason. Each group gives a heading and a row with its yearly values.
 */
function rowsOf(proposals: ExplainedProposal[]): string[] {
  const groups = Map.groupBy(
    proposals,
    ({ rule, metric, verdict, reason }) => `${verdict} ${metric} by “${rule}”: ${reason}`,
  );
  return [...groups].flatMap(([heading, group]) => [
    `    ${heading}`,
    `      ${group.map(({ period, value, unit }) => `${period ?? "no year"}: ${value ?? "no value"} ${unit ?? "(no unit)"}`).join(", ")}`,
  ]);
}

/** What `analyze --explain` prints after a file's reading. */
export function renderExplanation(lines: ExplainedLine[]): string {
  const rows = lines.flatMap(({ id, label, table, proposals, reason }) => [
    `  ${id}  ${label}${table ? `  (${table.kind}, ${table.language})` : ""}`,
    ...(reason ? [`    ${reason}`] : rowsOf(proposals)),
  ]);
  return ["How each line was read", ...rows].map(printable).join("\n");
}
