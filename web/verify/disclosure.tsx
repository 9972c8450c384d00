import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface DisclosureProps {
  title: string;
  remark: string;
  children: ReactNode;
}

/** A card that is folded to its title until it is opened. */
export function Disclosure({ title, remark, children }: DisclosureProps): ReactNode {
  return (
    <details className="group rounded-lg border bg-card shadow-card">
      <summary className="flex list-none items-center gap-2 rounded-lg px-4 py-3 focus-visible:-outline-offset-2">
        <ChevronRight className="size-4 shrink-0 text-muted-foreground group-open:rotate-90" aria-hidden />
        <span className="flex-1 font-medium">{title}</span>
        <span className="shrink-0 text-muted-foreground text-xs">{remark}</span>
      </summary>
      <div className="border-t">{children}</div>
    </details>
  );
}
