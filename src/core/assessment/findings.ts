import { plural } from "../metrics/format.ts";
import type { Confirmations } from "../reading/confirmations.ts";
import type { Fact, Finding, Severity } from "../reading/types.ts";
import type { Doubt } from "./checks/doubt.ts";
import { cellsOf } from "./figures/figures.ts";
import type { AssessedFinding } from "./types.ts";

const SEVERITIES: Severity[] = ["error", "warning", "note"];
const MAX_PER_CODE = 40;
const MAX_ANCHOR = 150;

function bySeverity(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}

/** Names each of the reader's findings by where it is, so that settling one leaves the others' ids alone. */
export function identify(findings: readonly Finding[]): AssessedFinding[] {
  const seen = new Map<string, number>();
  return findings.map((finding) => {
    const anchor = finding.asks ?? finding.cells[0] ?? finding.lines?.[0] ?? "file";
    const id = `${finding.code}:${anchor.slice(-MAX_ANCHOR)}`;
    const count = (seen.get(id) ?? 0) + 1;
    seen.set(id, count);
    return { id: count === 1 ? id : `${id}#${count}`, ...finding };
  });
}

/** Keeps the gravest and newest of each code, and counts the rest in a note. */
export function bounded(doubts: readonly Doubt[]): AssessedFinding[] {
  const yearOf = ({ facts }: Doubt): number => Number(facts[0]?.period);
  const ordered = doubts.toSorted((a, b) => bySeverity(a.finding, b.finding) || yearOf(b) - yearOf(a));
  return [...Map.groupBy(ordered, ({ finding }) => finding.code)].flatMap(([code, group]): AssessedFinding[] => {
    const kept = group.slice(0, MAX_PER_CODE).map(({ finding }) => finding);
    if (kept.length === group.length) return kept;
    const rest = plural(group.length - kept.length, "more finding");
    const message = `This list leaves out ${rest} of the same kind. Settle the ones shown to see the rest.`;
    return [...kept, { id: `${code}:more`, code, severity: "note", message, cells: [] }];
  });
}

/** Gravest first, each with the supplier's last word on it. */
export function explained(
  findings: readonly AssessedFinding[],
  explanations: Confirmations["explanations"] = [],
): AssessedFinding[] {
  const texts = new Map(explanations.map(({ finding, text }) => [finding, text]));
  return findings.toSorted(bySeverity).map((finding) => {
    const explanation = texts.get(finding.id);
    return explanation === undefined ? finding : { ...finding, explanation };
  });
}

/** The severity of the gravest finding that names one of this figure's cells. */
export function severityOf(fact: Fact, findings: readonly Finding[]): Severity | null {
  const cells = new Set(cellsOf([fact]));
  const naming = findings.filter((finding) => finding.cells.some((cell) => cells.has(cell)));
  return naming.sort(bySeverity)[0]?.severity ?? null;
}
