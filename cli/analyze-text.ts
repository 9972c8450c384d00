import { styleText } from "node:util";
import { describeUnread } from "../src/core/assessment/checks/little-read.ts";
import { cellsOf, Figures } from "../src/core/assessment/figures/figures.ts";
import type { Analysis, AssessedFinding } from "../src/core/assessment/model/types.ts";
import { isFlag, METRIC_IDS, METRICS } from "../src/core/metrics/catalogue.ts";
import { formatNumber, formatQuantity, formatUnit, plural } from "../src/core/metrics/format.ts";
import { DISPLAY_ORDER } from "../src/core/metrics/topics.ts";
import type { Candidate, Fact } from "../src/core/reading/model/types.ts";

const MAX_WIDTH = 120;
const YEARS_PER_TABLE = 6;
const MAX_UNREAD = 12;
const MAX_CANDIDATES = 15;
const COLOURS = { error: "red", warning: "yellow", note: "cyan" } as const;

/** Replaces control characters, so that text from a file cannot move the cursor, change colours or reverse the line. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]+/g, " ").replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}

function wrap(text: string, width: number, first = "  ", indent = first.length): string {
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const line = lines.at(-1);
    if (line !== undefined && indent + line.length + word.length < width) lines[lines.length - 1] = `${line} ${word}`;
    else lines.push(word);
  }
  return first + lines.join(`\n${" ".repeat(indent)}`);
}

function columns(rows: string[][], alignRight: (column: number) => boolean): string[] {
  const clean = rows.map((row) => row.map(printable));
  const widths = clean[0]?.map((_, column) => Math.max(...clean.map((row) => row[column]?.length ?? 0))) ?? [];
  const pad = (cell: string, column: number): string =>
    alignRight(column) ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return clean.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}

function firstCells(cells: string[], most: number): string {
  return cells.slice(0, most).join(" ") + (cells.length > most ? ` +${cells.length - most}` : "");
}

function figureText(fact: Fact): string {
  const { metric, value, months, origin } = fact;
  const remarks = [months && `${months} mo`, origin !== "read" && origin].filter(Boolean);
  return (
    (isFlag(metric) ? formatQuantity(fact) : formatNumber(value)) +
    (remarks.length > 0 ? ` (${remarks.join(", ")})` : "")
  );
}

function figureTable(figures: Figures, years: string[]): string[] {
  const rows = DISPLAY_ORDER.flatMap((metric) => {
    const facts = figures.series(metric).filter(({ period }) => years.includes(period));
    return [...Map.groupBy(facts, ({ unit }) => unit)].map(([unit, group]) => [
      METRICS[metric].label,
      formatUnit(unit),
      ...years.map((year) => {
        const fact = group.find(({ period }) => period === year);
        return fact ? figureText(fact) : "–";
      }),
      firstCells(cellsOf(group), group.some(({ sources }) => sources[0]?.sheet) ? 1 : YEARS_PER_TABLE),
    ]);
  });
  const isYear = (column: number): boolean => column >= 2 && column < 2 + years.length;
  const [header = "", ...body] = columns([["Metric", "Unit", ...years, "Cells"], ...rows], isYear);
  return [styleText("dim", header), ...body];
}

function figureTables({ facts }: Analysis): string[] {
  const figures = new Figures(facts);
  const tables: string[] = [];
  for (let end = figures.years.length; end > 0; end -= YEARS_PER_TABLE) {
    if (tables.length > 0) tables.push("");
    tables.push(...figureTable(figures, figures.years.slice(Math.max(0, end - YEARS_PER_TABLE), end)));
  }
  return tables;
}

function calculationLines({ facts }: Analysis, width: number): string[] {
  return facts.flatMap(({ metric, period, calculation }) => {
    if (!calculation) return [];
    const credits = calculation.terms.flatMap(({ publisher, edition, row, boundary }) =>
      publisher ? `${row}: ${publisher}, ${edition}. ${boundary}.` : [],
    );
    const details = [calculation.formula, ...credits, ...calculation.caveats];
    return [`  ${METRICS[metric].label}, ${period}`, ...details.map((detail) => wrap(detail, width, "    "))];
  });
}

function findingLines({ severity, code, cells, message, explanation }: AssessedFinding, width: number): string[] {
  return [
    `  ${styleText(COLOURS[severity], severity.padEnd(8))}${code}  ${styleText("dim", printable(firstCells(cells, 6)))}`,
    wrap(message, width, " ".repeat(10)),
    ...(explanation ? [wrap(`Explanation: ${explanation}`, width, " ".repeat(10))] : []),
  ];
}

function shorten(label: string): string {
  return label.length > 60 ? `${label.slice(0, 59)}…` : label;
}

/** Lists only the best candidate of each metric's newest year, because a large workbook can have hundreds. */
function candidateLines(candidates: Candidate[], width: number): string[] {
  const newestFirst = candidates.toSorted((a, b) => (b.period ?? "").localeCompare(a.period ?? ""));
  const best = METRIC_IDS.flatMap((metric) => newestFirst.find((candidate) => candidate.metric === metric) ?? []);
  const shown = best.slice(0, MAX_CANDIDATES);
  const rest = candidates.length - shown.length;
  return [
    ...shown.flatMap((candidate) => [
      `  ${METRICS[candidate.metric].label}, ${candidate.period ?? "no year"}: ${formatQuantity(candidate)}  ${styleText("dim", printable(firstCells(cellsOf([candidate]), 3)))}`,
      wrap(`“${shorten(candidate.label)}”: ${candidate.reason}`, width, "    "),
    ]),
    ...(rest > 0 ? [`  and ${plural(rest, "more candidate")}; --json lists them`] : []),
    ...(shown.length > 0
      ? [wrap('To accept one, add its metric, period and cell to "picks" in the --confirmations file.', width)]
      : []),
  ];
}

function unreadLines({ lines, lineCounts }: Analysis): string[] {
  if (!lineCounts?.unread) return [];
  const unread = lines.filter(({ status }) => status === "unread");
  const shown = unread.slice(0, MAX_UNREAD).map(({ id, label, needs }) => {
    return [id, shorten(label), needs.length ? `needs ${needs.join(", ")}` : ""];
  });
  const rest = lineCounts.unread - shown.length;
  return [
    `  ${describeUnread(lineCounts)}.`,
    ...columns(shown, () => false),
    ...(rest > 0
      ? [
          `  and ${plural(rest, "more line")}; --json lists ${unread.length < lineCounts.unread ? "some of them" : "them"}`,
        ]
      : []),
  ];
}

function coverageLines({ autoAnalysis }: Analysis): string[] {
  const rows = autoAnalysis.analysis.griCompliance.standards.map(({ standard, title, covered, disclosures }) => {
    const has = disclosures.filter((it) => it.covered).map(({ code }) => code);
    const lacks = disclosures.filter((it) => it.quantitative && !it.covered).map(({ code }) => code);
    const detail = [has.length > 0 && `has ${has.join(" ")}`, lacks.length > 0 && `lacks ${lacks.join(" ")}`];
    return [covered ? "✓" : "–", `${standard} ${title}`, covered ? detail.filter(Boolean).join("; ") : "not reported"];
  });
  return columns(rows, () => false);
}

export function renderAnalysis(file: string, analysis: Analysis, terminalWidth: number): string {
  const width = Math.min(terminalWidth, MAX_WIDTH);
  const { summary, esgScore, score, analysis: advice } = analysis.autoAnalysis;
  const bullets = (points: string[]): string[] => points.map((point) => wrap(point, width, "  • "));
  const parts = score.parts.map(({ name, points, outOf, reason }) =>
    wrap(reason, width, `  ${name.padEnd(12)}${`${points}/${outOf}`.padStart(5)}  `),
  );
  const sections: [string, string[]][] = [
    [printable(file), [wrap(summary, width)]],
    ["Figures", figureTables(analysis)],
    ["Calculations", calculationLines(analysis, width)],
    ["Findings", analysis.findings.flatMap((finding) => findingLines(finding, width))],
    ["Candidates", candidateLines(analysis.candidates, width)],
    ["Left unread", unreadLines(analysis)],
    [`Score ${esgScore}/100`, parts],
    ["GRI coverage", coverageLines(analysis)],
    ["Merits", bullets(advice.merits)],
    ["To improve", bullets(advice.improvements)],
    ["Recommendations", bullets(advice.recommendations)],
  ];
  return sections
    .filter(([, lines]) => lines.length > 0)
    .map(([heading, lines]) => `${styleText("bold", heading)}\n${lines.join("\n")}\n`)
    .join("\n");
}
