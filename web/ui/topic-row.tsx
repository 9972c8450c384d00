import type { ReactNode } from "react";
import { TableHead, TableRow } from "./table.tsx";

/** The heading of a group of metrics in a table. */
export function TopicRow({ topic, columns }: { topic: string; columns: number }): ReactNode {
  return (
    <TableRow className="break-after-avoid border-t">
      <TableHead scope="rowgroup" colSpan={columns} className="bg-muted py-1 text-muted-foreground text-xs">
        {topic}
      </TableHead>
    </TableRow>
  );
}
