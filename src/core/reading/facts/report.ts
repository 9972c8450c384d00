import { onSheet } from "../../spreadsheet/cells.ts";
import type { Confirmations } from "../confirmations.ts";
import type { Fact, Finding, Line, Mention } from "../types.ts";
import { Doubts } from "./doubts.ts";
import { factsOf } from "./facts.ts";
import type { Tally } from "./tally.ts";

const MOST_LINES = 400;

interface Result {
  facts: Fact[];
  findings: Finding[];
  lines: Line[];
  mentions: Mention[];
}

/** Turns what a pass gathered into facts, findings and the account of each line. */
export function report(tally: Tally, confirmations: Confirmations): Result {
  const doubts = new Doubts();
  const refusal = whyNotAReport(tally);
  if (refusal) {
    const message = `${refusal.reason}, not one organisation's own figures, so none was read. Upload your organisation's figures alone.`;
    doubts.raise("report", { code: "not-a-report", severity: "error", message, cells: refusal.cells });
    const lines = [...tally.lines.values()].map((line): Line => ({ ...line, metric: null, needs: [] }));
    return { facts: [], findings: doubts.list(), lines: bounded(lines), mentions: [] };
  }

  const { facts, read, undated } = factsOf(tally, confirmations, doubts);
  const unitless = new Set(
    tally.series.flatMap(({ line, claims }) =>
      claims.flatMap(({ metric, factor }) => (factor === null ? `${line} ${metric}` : [])),
    ),
  );
  const metricOf = new Map(facts.flatMap((fact) => fact.lines.map((line) => [line, fact] as const)));
  const lines = [...tally.lines.values()].map((line): Line => {
    if (line.status === "ignored") return line;
    const fact = metricOf.get(line.id);
    const isOwn = facts.some(({ metric, lines: ids }) => metric === line.metric && ids.includes(line.id));
    if (read.has(line.id))
      return {
        ...line,
        status: "read",
        metric: isOwn ? line.metric : (fact?.metric ?? line.metric),
        needs: fact?.unit === null ? ["unit"] : [],
      };
    const lacksUnit = unitless.has(`${line.id} ${line.metric}`);
    return {
      ...line,
      needs: [
        ...line.needs,
        ...(lacksUnit ? (["unit"] as const) : []),
        ...(undated.has(line.id) ? (["period"] as const) : []),
      ],
    };
  });
  raiseFileDoubts(tally, confirmations, facts, doubts);
  return { facts, findings: doubts.list(), lines: bounded(lines), mentions: tally.mentions.list() };
}

function whyNotAReport({ reference, series, companies, parse }: Tally): { reason: string; cells: string[] } | null {
  // A workbook may well keep its factors on a sheet beside its figures.
  if (reference && series.length === 0) return { reason: reference.reason, cells: [reference.cell] };
  const names = [...companies.keys()];
  // "Acme Ltd" and "Acme GmbH" are one group's companies, and so are any that the file itself totals.
  const families = new Set(
    names.map(
      (name) =>
        name
          .trim()
          .toLowerCase()
          .split(/[\s,-]/)[0],
    ),
  );
  const isTotalled = names.some((name) => parse(name).tags.has("total") && parse(name).unknown.length === 0);
  return families.size > 1 && !isTotalled
    ? { reason: "This table compares several companies", cells: [...companies.values()].slice(0, 3) }
    : null;
}

function raiseFileDoubts(tally: Tally, confirmations: Confirmations, facts: Fact[], doubts: Doubts): void {
  const cellOf = (id: string): string[] =>
    [tally.lines.get(id)?.sample].flatMap((sample) => (sample ? onSheet(sample.sheet, sample.cell) : []));
  const sums = facts
    .filter(({ basis }) => basis === "sum")
    .flatMap(({ sources }) => sources.map(({ sheet, cell }) => onSheet(sheet, cell)));
  if (
    tally.vagueWater.size > 0 &&
    !facts.some(({ metric }) => metric === "water.withdrawal" || metric === "water.consumption")
  ) {
    const lines = [...tally.vagueWater];
    const message =
      "A water figure does not say whether it is water withdrawn (all that was taken in) or consumed (the part not returned). Confirm which it is.";
    doubts.raise("water", {
      code: "ambiguous",
      severity: "warning",
      message,
      cells: lines.slice(0, 24).flatMap(cellOf),
      lines,
    });
  }
  if (!confirmations.dateOrder && tally.evidence.dateOrder() === null && facts.length > 0) {
    const message =
      "Dates such as 03/04 could be day first or month first, and nothing in the file settles it. Their years are not in doubt. Confirm the order.";
    doubts.raise("dates", { code: "ambiguous", severity: "note", message, cells: sums, asks: "dateOrder" });
  }
  const { yearEnd } = tally.evidence.assumed;
  if (yearEnd !== 12 && sums.length > 0) {
    const month = new Date(Date.UTC(2000, yearEnd - 1)).toLocaleString("en-US", { month: "long", timeZone: "UTC" });
    const message = `The months make whole years that end in ${month}, so they were read as fiscal years, each named after the year in which it ends. Add a year column if that is not what you meant.`;
    doubts.raise("fiscal", { code: "ambiguous", severity: "note", message, cells: sums });
  }
  if (tally.isOverflowing) {
    const message =
      "The file has too many different labels for all of them to be read, so nothing was added up. Sum the rows by metric and site, and upload that.";
    doubts.raise("overflow", { code: "ambiguous", severity: "warning", message, cells: [] });
  }
}

/** Keeps the file's order. If there are too many, lines that bear on a fact are kept first. */
function bounded(lines: Line[]): Line[] {
  const weight = ({ status, metric }: Line): number => (status !== "unread" ? 0 : metric ? 1 : 2);
  const kept = new Set(lines.toSorted((a, b) => weight(a) - weight(b)).slice(0, MOST_LINES));
  return lines.filter((line) => kept.has(line));
}
