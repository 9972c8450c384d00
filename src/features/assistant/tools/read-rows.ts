import { z } from "zod";
import { cellsOf } from "../../../core/assessment/figures/figures.ts";
import { cellName, columnIndex, onSheet } from "../../../core/spreadsheet/cells.ts";
import { truncate } from "../../../platform/runtime/truncate.ts";
import { takeWithinBudget } from "../context/report-context.ts";
import { noKnownValues } from "../grounding/known.ts";
import { addYearsAndNames, column, forEachSelected, NO_SUCH_SHEET, selection, sheetNamed } from "./selection.ts";
import { defineTool, type Tool, toolError } from "./tool.ts";

const MAX_ROWS = 50;
const MAX_COLUMNS = 30;
const CHARACTER_BUDGET = 10_000;

export const readRows: Tool = defineTool({
  name: "read_rows",
  description: "Gives the first rows of the table that meet the conditions, cell by cell, and how many meet them.",
  parameters: z.object({
    ...selection,
    columns: z.array(column).max(MAX_COLUMNS).optional().describe(`Leave out for the first ${MAX_COLUMNS}.`),
    limit: z.int().min(1).max(MAX_ROWS).optional(),
  }),
  run(args, { analysis }) {
    const sheet = sheetNamed(analysis.sheets, args.sheet);
    if (!sheet) return toolError(NO_SUCH_SHEET);
    const columns = args.columns?.length ? args.columns.map(columnIndex) : [...Array(MAX_COLUMNS).keys()];
    return (table) => {
      const rows: [cell: string, text: string][][] = [];
      let matching = 0;
      forEachSelected(table, sheet, args, (cells, row) => {
        if (++matching > (args.limit ?? 20)) return;
        const filled = columns.filter((index) => cells[index]?.trim());
        rows.push(
          filled.map((index) => [onSheet(sheet.name, cellName(row, index)), truncate(cells[index] ?? "", 160)]),
        );
      });
      const { shown } = takeWithinBudget(rows, CHARACTER_BUDGET, (row) => Object.fromEntries(row));

      const found = noKnownValues();
      // Skip cells that are already known as facts. Adding them again without a unit would let any unit pass the check.
      const stated = new Set(cellsOf(analysis.facts.filter(({ basis }) => basis === "stated")));
      for (const [cell, text] of rows.slice(0, shown.length).flat()) {
        const value = table.toNumber(text);
        if (value !== null && !stated.has(cell)) found.numbers.push({ value, unit: null, cells: [cell] });
        if (value === null) addYearsAndNames(found, text);
      }
      found.numbers.push({ value: matching, unit: "tally" });
      return { response: { matching, rows: shown }, found };
    };
  },
});
