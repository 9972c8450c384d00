import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { parseReference } from "../../../src/core/spreadsheet/cells.ts";
import { Button } from "../../ui/button.tsx";
import { Input, Select } from "../../ui/input.tsx";
import { EmptyState, QueryView } from "../../ui/states.tsx";
import { type Mark, SheetGrid } from "./sheet-grid.tsx";
import { PAGE_ROWS, type SheetSource, useSheet } from "./use-sheet.ts";

interface SheetProps {
  source: SheetSource;
  marks: Mark[];
  /** The cell or range to show first, such as "Energy!C5". */
  start: string | undefined;
  traced?: boolean;
}

/** Shows the uploaded file as a spreadsheet, one page of rows at a time. */
export function Sheet({ source, marks, start, traced }: SheetProps): ReactNode {
  const target = start ? parseReference(start) : null;
  const [{ sheet, offset }, setPlace] = useState({
    sheet: target?.sheet ?? null,
    offset: Math.floor((target?.rows?.first ?? 0) / PAGE_ROWS) * PAGE_ROWS,
  });
  const query = useSheet(source, sheet, offset);
  const firstPage = useSheet(source, sheet, 0).data;
  return (
    <QueryView query={query}>
      {(page) => {
        const total = page.sheets.find(({ name }) => name === page.sheet)?.rows ?? 0;
        const lastPage = Math.max(0, Math.ceil(total / PAGE_ROWS) - 1) * PAGE_ROWS;
        const count = (rows: number): string => rows.toLocaleString("en");
        return (
          <div aria-busy={query.isPlaceholderData}>
            {page.rows.length > 0 ? (
              <SheetGrid
                key={`${page.sheet}!${page.offset}`}
                page={page}
                firstRow={firstPage?.sheet === page.sheet ? firstPage.rows[0] : undefined}
                marks={marks}
                start={target}
                traced={traced}
              />
            ) : (
              <EmptyState title={total === 0 ? "This sheet is empty" : "The file has no such row"} />
            )}
            <div className="flex min-h-11 flex-wrap items-center gap-x-3 gap-y-1 border-t px-3 py-1.5 text-muted-foreground text-xs">
              {page.sheets.length > 1 && (
                <Select
                  aria-label="Sheet"
                  className="h-8 w-52 text-foreground"
                  value={sheet ?? page.sheet ?? ""}
                  onChange={(event) => setPlace({ sheet: event.target.value, offset: 0 })}
                >
                  {page.sheets.map(({ name }) => (
                    <option key={name} value={name ?? ""}>
                      {name}
                    </option>
                  ))}
                </Select>
              )}
              <span aria-live="polite" className="ml-auto tabular-nums">
                {page.rows.length > 0 &&
                  `Rows ${count(page.offset + 1)}–${count(page.offset + page.rows.length)} of ${count(total)}`}
              </span>
              {(total > PAGE_ROWS || offset > 0) && (
                <span className="flex gap-1 text-foreground">
                  {total > 3 * PAGE_ROWS && (
                    <GoToRow rows={total} onGo={(row) => setPlace({ sheet, offset: row - 1 })} />
                  )}
                  <Button
                    variant="outline"
                    size="icon"
                    aria-label="Previous rows"
                    disabled={offset === 0}
                    onClick={() => setPlace({ sheet, offset: Math.max(0, Math.min(lastPage, offset - PAGE_ROWS)) })}
                  >
                    <ChevronLeft />
                  </Button>
                  <Button
                    variant="outline"
                    size="icon"
                    aria-label="Next rows"
                    disabled={offset + PAGE_ROWS >= total}
                    onClick={() => setPlace({ sheet, offset: offset + PAGE_ROWS })}
                  >
                    <ChevronRight />
                  </Button>
                </span>
              )}
            </div>
          </div>
        );
      }}
    </QueryView>
  );
}

function GoToRow({ rows, onGo }: { rows: number; onGo: (row: number) => void }): ReactNode {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        onGo(Number(new FormData(event.currentTarget).get("row")));
      }}
    >
      <Input
        name="row"
        type="number"
        required
        min={1}
        max={rows}
        aria-label="Go to row"
        placeholder="Go to row"
        className="h-8 w-28"
      />
    </form>
  );
}
