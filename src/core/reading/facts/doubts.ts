import { METRICS, type MetricId } from "../../metrics/catalogue.ts";
import { cellName, onSheet } from "../../spreadsheet/cells.ts";
import type { Finding } from "../types.ts";
import { type Amount, cellsOf, linesOf, type Piece } from "./amounts.ts";
import type { Trouble } from "./outcome.ts";

const MOST = { findings: 60, cells: 24, lines: 100 };

export const nameOf = (metric: MetricId): string => METRICS[metric].label;
const quantity = (metric: MetricId, { value, pieces }: Amount): string => {
  const { unit } = METRICS[metric];
  const number = value.toLocaleString("en-US", { maximumSignificantDigits: 10 });
  return unit === "count" || pieces[0]?.factor === null ? number : `${number} ${unit}`;
};

/** The reader's findings. Those with one key are one finding, so their number does not grow with the file. */
export class Doubts {
  private readonly byKey = new Map<string, Finding>();

  raise(key: string, finding: Finding): void {
    const earlier = this.byKey.get(key);
    if (!earlier && this.byKey.size >= 10 * MOST.findings) return;
    const merged = {
      ...(earlier ?? finding),
      cells: [...new Set([...(earlier?.cells ?? []), ...finding.cells])].slice(0, MOST.cells),
    };
    if (finding.lines) merged.lines = [...new Set([...(earlier?.lines ?? []), ...finding.lines])].slice(0, MOST.lines);
    this.byKey.set(key, merged);
  }

  about(key: string, pieces: Piece[], finding: Omit<Finding, "cells" | "lines">): void {
    this.raise(key, { ...finding, cells: cellsOf(pieces), lines: linesOf(pieces) });
  }

  trouble(metric: MetricId, year: string, trouble: Trouble): void {
    const subject = `${nameOf(metric)} for ${year}`;
    if (trouble.kind === "mismatch") {
      const { stated, sum, of } = trouble;
      const message = `${subject}: the file states ${quantity(metric, stated)}, but its ${of} add up to ${quantity(metric, sum)}. The stated figure is used. Correct whichever is wrong, or explain the difference.`;
      this.raise(`mismatch ${metric} ${year}`, {
        code: "total-mismatch",
        severity: "error",
        message,
        cells: [...cellsOf(stated.pieces), ...cellsOf(sum.pieces)],
      });
      return;
    }
    if (trouble.kind === "divided") {
      const message = `${nameOf(metric)} is given for separate parts of the business, with no total. Add a total row, or confirm the line that is to count.`;
      this.about(`divided ${metric}`, trouble.pieces, { code: "ambiguous", severity: "note", message });
      return;
    }
    const pieces = trouble.amounts.flatMap((amount) => amount.pieces);
    const rivalCells = pieces.flatMap(({ bucket: { firstRow, rivalRow }, series }) =>
      rivalRow === null ? [] : [firstRow, rivalRow].map((row) => onSheet(series.sheet, cellName(row, series.column))),
    );
    const values = [...new Set(trouble.amounts.map((amount) => quantity(metric, amount)))].slice(0, 3);
    const message = `${subject} is given more than once, with different values${values.length > 1 ? ` (${values.join(" and ")})` : ""}. None is used until you mark the lines to ignore, or correct the file.`;
    // Within one line, it is its columns or its rows that have to be chosen between.
    const choices = [
      rivalCells,
      linesOf(pieces),
      pieces.map(({ series }) => series.columnLine),
      pieces.map(({ series }) => series.rowLine),
    ];
    const lines = choices.find((ids) => new Set(ids).size > 1);
    const cells = rivalCells.length > 0 ? rivalCells : cellsOf(pieces);
    this.raise(`conflict ${metric}`, {
      code: "conflict",
      severity: "error",
      message,
      cells,
      lines: lines ?? linesOf(pieces),
    });
  }

  /** The gravest first, if there are too many to show. */
  list(): Finding[] {
    const order = ["error", "warning", "note"];
    return [...this.byKey.values()]
      .sort((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity))
      .slice(0, MOST.findings);
  }
}
