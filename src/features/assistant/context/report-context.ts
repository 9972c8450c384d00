import { cellsOf, Figures } from "../../../core/assessment/figures/figures.ts";
import { verdictOn } from "../../../core/assessment/figures/trends.ts";
import type { Analysis } from "../../../core/assessment/model/types.ts";
import { isFlag, METRICS } from "../../../core/metrics/catalogue.ts";
import { formatQuantity } from "../../../core/metrics/format.ts";
import type { Fact } from "../../../core/reading/model/types.ts";
import { truncate } from "../../../platform/runtime/truncate.ts";
import { changesTo, sharesOf } from "./derived.ts";

/** The most characters of JSON that each list may take, so that a large file cannot make a large prompt. */
const CHARACTER_BUDGET = { facts: 16_000, findings: 8_000, sheets: 2_000, unreadLines: 3_000 };
const CELLS_SHOWN = 4;

/** Rounds a number so that the model can quote it, but keeps enough digits for our check of numbers to accept it. */
export function roundForPrompt(value: number): number {
  return Math.abs(value) >= 100 ? Number(value.toFixed(2)) : Number(value.toPrecision(4));
}

function percentage(value: number): number {
  return Math.abs(value) >= 1 ? Number(value.toFixed(1)) : Number(value.toPrecision(2));
}

/** The first items that fit in `budget` characters of JSON, and how many were left out. */
export function takeWithinBudget<Item, Shown>(
  items: readonly Item[],
  budget: number,
  show: (item: Item) => Shown,
): { shown: Shown[]; omitted: number } {
  const shown: Shown[] = [];
  let left = budget;
  for (const item of items) {
    const entry = show(item);
    left -= JSON.stringify(entry).length + 1;
    if (left < 0) break;
    shown.push(entry);
  }
  return { shown, omitted: items.length - shown.length };
}

/** Lists facts for the model, newest first. Changes and shares are computed here, so that the model need not. */
export function describeFacts(figures: Figures, facts: readonly Fact[]): { shown: object[]; omitted: number } {
  const orNothing = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
  const newestFirst = facts.toSorted((a, b) => b.period.localeCompare(a.period));
  return takeWithinBudget(newestFirst, CHARACTER_BUDGET.facts, (fact) => ({
    metric: fact.metric,
    name: METRICS[fact.metric].label,
    year: fact.period,
    value: roundForPrompt(fact.value),
    unit: fact.unit,
    onlyMonths: fact.months,
    answer: isFlag(fact.metric) ? formatQuantity(fact) : undefined,
    pickedBySupplier: fact.origin === "picked" || undefined,
    typedBySupplier: fact.origin === "entered" || undefined,
    supplierSays: fact.note && truncate(fact.note, 200),
    calculatedAs: fact.calculation?.formula,
    cells: cellsOf([fact]).slice(0, CELLS_SHOWN),
    changes: orNothing(
      changesTo(figures, fact).map(({ before, difference, percent }) => ({
        since: before.period,
        [fact.unit === "%" ? "points" : "by"]: roundForPrompt(difference),
        percent: percent === null || fact.unit === "%" ? undefined : percentage(percent),
        verdict: verdictOn(fact.metric, before.value, fact.value) ?? undefined,
      })),
    ),
    shares: orNothing(
      sharesOf(figures, fact).map(({ of, whole, percent }) => ({
        of,
        whole: roundForPrompt(whole),
        percent: percentage(percent),
      })),
    ),
  }));
}

/**
 * What the model is told about a report: facts, findings, GRI coverage and score. The prompts call this the "digest".
 * It contains no rows of the file, and not the name of the investor or the supplier.
 */
export function reportContext({ facts, findings, lineCounts, autoAnalysis }: Analysis): Record<string, unknown> {
  const figures = new Figures(facts);
  const { griCompliance } = autoAnalysis.analysis;
  return {
    years: figures.years,
    metrics: figures.metrics,
    linesWithFigures: lineCounts ?? undefined,
    score: { value: autoAnalysis.esgScore, outOf: 100, parts: autoAnalysis.score.parts },
    facts: describeFacts(figures, facts),
    findings: takeWithinBudget(findings, CHARACTER_BUDGET.findings, ({ severity, message, cells, explanation }) => ({
      severity,
      message: truncate(message, 500),
      cells: cells.slice(0, CELLS_SHOWN),
      supplierSays: explanation && truncate(explanation, 400),
    })),
    griCoverage: griCompliance.standards.map(({ standard, title, covered, disclosures }) => {
      const list = (wanted: boolean): string[] =>
        disclosures
          .filter((each) => each.covered === wanted && (wanted || each.quantitative))
          .map((each) => `${each.code} ${each.title}`);
      return { standard, title, covered, reported: list(true), missing: list(false) };
    }),
  };
}

/** The sheets and the unread lines, which the model needs in order to call `read_rows` and `aggregate_rows`. */
export function tableLayout({ sheets, lines }: Analysis): Record<string, unknown> {
  const unread = lines.filter(({ status }) => status === "unread");
  return {
    sheets: takeWithinBudget(sheets, CHARACTER_BUDGET.sheets, (sheet) => sheet),
    unreadLines: takeWithinBudget(unread, CHARACTER_BUDGET.unreadLines, ({ id, label }) => ({
      at: id,
      label: truncate(label, 80),
    })),
  };
}
