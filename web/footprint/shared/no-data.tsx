import type { ReactNode } from "react";

export function NoData(): ReactNode {
  return (
    <span className="text-muted-foreground">
      <span aria-hidden>–</span>
      <span className="sr-only">No data</span>
    </span>
  );
}
