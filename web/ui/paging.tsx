import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./button.tsx";
import { cn } from "./cn.ts";
import { plural } from "./format.ts";
import { ErrorState } from "./states.tsx";

/** A full-width button at the bottom of a list that has more items. */
export function ShowMore({ className, ...props }: ButtonProps): ReactNode {
  return (
    <Button
      variant="ghost"
      className={cn(
        "w-full rounded-t-none border-t text-primary focus-visible:-outline-offset-2 print:hidden",
        className,
      )}
      {...props}
    />
  );
}

/** A button that loads the list's next page. It also shows an error if loading or refreshing the list failed. */
export function ShowOlder({ query, what }: { query: UseInfiniteQueryResult; what: string }): ReactNode {
  const retry = query.isFetchNextPageError ? undefined : query.refetch;
  return (
    <>
      {query.data !== undefined && <ErrorState error={query.error} onRetry={retry} className="m-4" />}
      {query.hasNextPage && (
        <ShowMore pending={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
          Show older {what}
        </ShowMore>
      )}
    </>
  );
}

interface PagerProps {
  start: number;
  pageSize: number;
  total: number;
  /** The singular name of the items, such as "user". */
  noun: string;
  /** Their plural, if it is not the singular with an "s". */
  nouns?: string;
  onPageChange: (start: number) => void;
}

export function Pager({ start, pageSize, total, noun, nouns, onPageChange }: PagerProps): ReactNode {
  const end = Math.min(total, start + pageSize);
  const isPaged = total > pageSize || start > 0;
  return (
    <div className="flex items-center gap-2 border-t px-4 py-2 text-[0.8125rem]">
      <p role="status" className="mr-auto text-muted-foreground tabular-nums">
        {isPaged && start < end && `${(start + 1).toLocaleString("en")}–${end.toLocaleString("en")} of `}
        {plural(total, noun, nouns)}
      </p>
      {isPaged && (
        <>
          <Button variant="outline" size="sm" disabled={start === 0} onClick={() => onPageChange(start - pageSize)}>
            Previous
          </Button>
          <Button variant="outline" size="sm" disabled={end === total} onClick={() => onPageChange(end)}>
            Next
          </Button>
        </>
      )}
    </div>
  );
}
