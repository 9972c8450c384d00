import type { Fact, Line } from "../../reading/model/types.ts";
import { parseReference } from "../../spreadsheet/cells.ts";

// Figures from different sheets or tables often cover different sites or dates, and a data book says so only in a
// footnote. A disagreement is therefore an error only between figures that stand close together.

/** Enough for three scopes with all fifteen Scope 3 categories listed between them. */
const TABLE_HEIGHT = 30;

/** How many rows and columns lie from the first of these figures to the last, or null across sheets. */
function spread(facts: readonly Fact[]): { rows: number; columns: number } | null {
  if (new Set(facts.flatMap(({ sources }) => sources.map(({ sheet }) => sheet))).size > 1) return null;
  const places = facts.map(({ sources }) => parseReference(sources[0]?.cell ?? ""));
  const along = (axis: "rows" | "columns"): number => {
    const starts = places.map((place) => place?.[axis]?.first ?? 0);
    return Math.max(...starts) - Math.min(...starts) + 1;
  };
  return { rows: along("rows"), columns: along("columns") };
}

export function inOneTable(facts: readonly Fact[]): boolean {
  return (spread(facts)?.rows ?? Number.POSITIVE_INFINITY) <= TABLE_HEIGHT;
}

/** Whether the figures fill neighbouring cells of one row or column, with at most `gaps` other cells among them. */
export function areAdjacent(facts: readonly Fact[], gaps = 0): boolean {
  const size = spread(facts);
  return size !== null && size.rows * size.columns <= facts.length + gaps;
}

/** The words that the file puts on a figure's lines. */
export function labelOf(fact: Fact, lines: readonly Line[]): string {
  return lines.flatMap(({ id, label }) => (fact.lines.includes(id) ? label : [])).join(" ");
}
