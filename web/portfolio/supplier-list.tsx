import { Link } from "@tanstack/react-router";
import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import type { PortfolioSupplier } from "../../src/features/portfolio/schemas.ts";
import { cn } from "../ui/cn.ts";
import { Pager } from "../ui/paging.tsx";
import { SearchBox } from "../ui/search-box.tsx";
import { EmptyState } from "../ui/states.tsx";
import { TableHead } from "../ui/table.tsx";
import { normalise, type Order, PAGE_SIZE, type SupplierList } from "./use-supplier-list.ts";

/** Keeps the first column visible while the table scrolls sideways. */
export const PINNED = "sticky left-0 z-[1] bg-card";

export function ListToolbar({ list, children }: { list: SupplierList; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-4 py-3 print:hidden">
      <SearchBox label="Search suppliers" className="sm:mr-auto" value={list.search} onSearch={list.setSearch} />
      {children}
    </div>
  );
}

interface SortHeadProps extends Omit<Order, "descending"> {
  list: SupplierList;
  className?: string;
  children: ReactNode;
}

export function SortHead({ list, name, rank, className, children }: SortHeadProps): ReactNode {
  const active = list.order.name === name;
  const { descending } = list.order;
  const Arrow = descending ? ArrowDown : ArrowUp;
  return (
    <TableHead
      aria-sort={active ? (descending ? "descending" : "ascending") : undefined}
      className={cn("align-bottom", rank && "text-right", className)}
    >
      <button
        type="button"
        className={cn("min-h-6 [text-align:inherit] hover:text-foreground", active && "text-foreground")}
        onClick={() => list.setOrder({ name, rank, descending: active ? !descending : rank !== undefined })}
      >
        {active && <Arrow className="mr-0.5 inline size-3" aria-hidden />}
        {children}
      </button>
    </TableHead>
  );
}

export function SupplierHead({ supplier }: { supplier: PortfolioSupplier }): ReactNode {
  const { reportId, supplierName, requestedAs, olderReports } = supplier;
  const notes = [
    requestedAs && normalise(requestedAs) !== normalise(supplierName) && `Requested as ${requestedAs}`,
    olderReports > 0 && `Newest of ${olderReports + 1} reports`,
  ].filter(Boolean);
  return (
    <TableHead scope="row" className={PINNED}>
      <div className="w-28 sm:w-44">
        <Link to="/reports/$id" params={{ id: reportId }} title={supplierName} className="line-clamp-2 hover:underline">
          {supplierName}
        </Link>
        {notes.length > 0 && (
          <p className="line-clamp-2 font-normal text-muted-foreground text-xs">{notes.join(". ")}</p>
        )}
      </div>
    </TableHead>
  );
}

export function ListFooter({ list: { start, matches, setStart } }: { list: SupplierList }): ReactNode {
  if (matches === 0) return <EmptyState title="No supplier matches">Change the search or the filter.</EmptyState>;
  return <Pager start={start} pageSize={PAGE_SIZE} total={matches} noun="supplier" onPageChange={setStart} />;
}
