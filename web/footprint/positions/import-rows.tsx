import type { ReactNode } from "react";
import { KIND_LABELS } from "../../../src/core/frameworks/holdings/types.ts";
import { formatNumber, listOf, plural } from "../../../src/core/metrics/format.ts";
import type { ImportResult } from "../../../src/features/positions/import/schemas.ts";
import { NOTE } from "../../companies/shared/parts.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../../ui/table.tsx";

const STATUSES = {
  new: ["New", "success"],
  replaces: ["Replaces", "warning"],
  invalid: ["Error", "error"],
  skipped: ["Left out", "neutral"],
} as const;

export function ImportRows({ list: { counts, rows } }: { list: ImportResult }): ReactNode {
  const all = counts.new + counts.replaces + counts.invalid + counts.skipped;
  const parts = [
    counts.new > 0 && plural(counts.new, "new position"),
    counts.replaces > 0 && `${plural(counts.replaces, "that replaces", "that replace")} a saved one`,
    counts.invalid > 0 && `${plural(counts.invalid, "row")} with an error`,
    counts.skipped > 0 && `${formatNumber(counts.skipped)} left out`,
  ].filter((part) => part !== false);
  return (
    <div className="rounded-md border [&>section]:max-h-80">
      <p role="status" className="border-b px-4 py-2 font-medium text-[0.8125rem]">
        {listOf(parts)}.{" "}
        {counts.newCompanies > 0 &&
          `${plural(counts.newCompanies, "company is", "companies are")} new to your directory. `}
        {counts.replaces > 0 && "A replaced position keeps only what the file gives. "}
        {rows.length < all && `${formatNumber(rows.length)} rows are shown.`}
      </p>
      <Table label="Rows of the file">
        <TableHeader>
          <TableRow>
            <TableHead numeric className="w-px">
              Row
            </TableHead>
            <TableHead>Company</TableHead>
            <TableHead numeric>Position</TableHead>
          </TableRow>
        </TableHeader>
        <TableBody>
          {rows.map(({ row, status, message, name, isNewCompany, position }) => (
            <TableRow key={row} className="align-baseline">
              <TableCell numeric className="text-muted-foreground">
                {row}
              </TableCell>
              <TableCell colSpan={position ? 1 : 2} className="wrap-anywhere">
                <span className="mr-2">{name}</span>
                <Badge tone={STATUSES[status][1]}>{isNewCompany ? "New company" : STATUSES[status][0]}</Badge>
                {message && <span className={NOTE}>{message}</span>}
              </TableCell>
              {position && (
                <TableCell numeric>
                  {position.currency} {formatNumber(position.amount)}
                  <span className={NOTE}>
                    {KIND_LABELS[position.kind]}, {position.period}
                  </span>
                </TableCell>
              )}
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </div>
  );
}
