// biome-ignore-all lint/suspicious/noArrayIndexKey: a cell's position is its identity
import { type ReactNode, useEffect, useRef } from "react";
import type { TablePage } from "../../../src/core/reading/model/types.ts";
import {
  cellName,
  columnLetters,
  containsCell,
  parseReference,
  type Reference,
} from "../../../src/core/spreadsheet/cells.ts";
import { cn } from "../../ui/cn.ts";

/** A highlight on a cell. If a cell has several, the first in the list is shown. */
export interface Mark {
  cell: string;
  tone: keyof typeof MARK_STYLES;
  /** The tooltip: what the cell was read as, or what is wrong with it. */
  title?: string;
}

// The styles differ in more than colour, for people who cannot tell the colours apart.
export const MARK_STYLES = {
  read: "bg-primary-soft font-medium",
  // A range gets only side borders and no background, because a sum may use only some of its rows.
  range: "bg-card shadow-[inset_2px_0_var(--primary),inset_-2px_0_var(--primary)]",
  warning: "bg-warning-soft underline decoration-warning decoration-dotted underline-offset-4",
  error: "bg-destructive-soft underline decoration-destructive decoration-wavy underline-offset-4",
};

const LOOKS_NUMERIC = /^[-−+(<>~]?\s?\d[\d\s.,'’]*[%)]?$/;
const margin = "sticky border-r border-b bg-muted px-2 py-1 text-center font-normal text-muted-foreground";

interface SheetGridProps {
  page: TablePage;
  /** The sheet's first row, which usually has the headings. It is shown on every page. */
  firstRow: string[] | undefined;
  marks: Mark[];
  /** The cells to scroll into view when the grid opens. */
  start: Reference | null;
  /** Set when a dialog shows where a figure came from. The cells of `start` are then outlined. */
  traced?: boolean;
}

export function SheetGrid({ page, firstRow, marks, start, traced }: SheetGridProps): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const onThisSheet = ({ sheet }: Reference): boolean => sheet === null || page.sheet === null || sheet === page.sheet;
  const placed = marks.flatMap((mark) => {
    const reference = parseReference(mark.cell);
    return reference && onThisSheet(reference) ? { ...mark, reference } : [];
  });

  const rows = page.rows.map((cells, index) => ({ row: page.offset + index, cells }));
  if (page.offset > 0 && firstRow) rows.unshift({ row: 0, cells: firstRow });

  // Scroll in the next frame, because a dialog has no size until it is open. `scrollIntoView` is not used, as it would
  // scroll the page too.
  useEffect(() => {
    const request = requestAnimationFrame(() => {
      const cell = frame.current?.querySelector<HTMLElement>("[data-start]");
      if (!frame.current || !cell) return;
      const { clientWidth, clientHeight } = frame.current;
      frame.current.scrollTo(cell.offsetLeft + cell.offsetWidth + 24 - clientWidth, cell.offsetTop - clientHeight / 2);
    });
    return () => cancelAnimationFrame(request);
  }, []);

  return (
    <section
      ref={frame}
      aria-label={traced ? "The file at these cells" : "The file's rows"}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be focusable (WCAG 2.1.1)
      tabIndex={0}
      className={cn(
        "relative isolate overflow-auto focus-visible:-outline-offset-2",
        traced ? "max-h-80" : "max-h-112",
      )}
    >
      <table className="min-w-full border-separate border-spacing-0 text-xs tabular-nums">
        <thead>
          <tr>
            <td className={cn(margin, "top-0 left-0 z-30 w-14 min-w-14")} />
            {page.rows[0]?.map((_, column) => (
              <th
                key={column}
                scope="col"
                className={cn(margin, "top-0 z-20 h-6 py-0 last:border-r-0", column === 0 && "z-30 md:left-14")}
              >
                {columnLetters(column)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, cells }) => {
            const inRow = placed.filter(({ reference: { rows } }) => !rows || (rows.first <= row && row <= rows.last));
            return (
              <tr key={row} className={row === 0 ? "sticky top-6 z-10" : undefined}>
                <th scope="row" className={cn(margin, "left-0 px-1")}>
                  {row + 1}
                </th>
                {cells.map((text, column) => {
                  const mark = text ? inRow.find(({ reference }) => containsCell(reference, row, column)) : undefined;
                  const isStart =
                    start !== null &&
                    onThisSheet(start) &&
                    row === (start.rows?.first ?? 0) &&
                    column === (start.columns?.first ?? 0);
                  const focused = isStart && traced;
                  return (
                    <td
                      key={column}
                      data-start={isStart || undefined}
                      aria-current={focused ? "location" : undefined}
                      title={
                        mark?.title ? `${cellName(row, column)}: ${mark.title}` : text.length > 30 ? text : undefined
                      }
                      className={[
                        "max-w-64 truncate border-r border-b px-2 py-1.5 last:border-r-0",
                        LOOKS_NUMERIC.test(text) ? "text-right" : "",
                        column === 0 ? "md:sticky md:left-14" : "",
                        mark ? MARK_STYLES[mark.tone] : "bg-card",
                        focused ? "outline-2 outline-primary -outline-offset-2" : "",
                      ].join(" ")}
                    >
                      {text}
                    </td>
                  );
                })}
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
