import { TriangleAlert } from "lucide-react";
import { createContext, type ReactNode, use, useState } from "react";
import { severityOf } from "../../../src/core/assessment/findings.ts";
import type { AssessedFinding } from "../../../src/core/assessment/model/types.ts";
import { METRICS } from "../../../src/core/metrics/catalogue.ts";
import { formatNumber, formatQuantity } from "../../../src/core/metrics/format.ts";
import type { Fact } from "../../../src/core/reading/model/types.ts";
import { cn } from "../../ui/cn.ts";
import { shortPlace } from "./place.ts";
import { TraceDialog, type Traced } from "./trace-dialog.tsx";
import type { SheetSource } from "./use-sheet.ts";

const TraceContext = createContext<{
  trace: (traced: Traced) => void;
  findings: AssessedFinding[];
  format?: SheetSource["format"];
}>({
  trace: () => {},
  findings: [],
});

interface TraceProviderProps {
  source: SheetSource;
  /** A figure with one of these findings on its cells is shown with a warning icon. */
  findings?: AssessedFinding[];
  /** A cell from the page's URL, which is opened immediately. */
  initialCell?: string;
  children: ReactNode;
}

/** Lets the user click any figure or cell reference among the children, to see those cells in the file. */
export function TraceProvider({ source, findings = [], initialCell, children }: TraceProviderProps): ReactNode {
  const [traced, setTraced] = useState<Traced | null>(initialCell ? { cells: [initialCell] } : null);
  return (
    <TraceContext value={{ trace: setTraced, findings, format: source.format }}>
      {children}
      {traced && <TraceDialog traced={traced} source={source} findings={findings} onClose={() => setTraced(null)} />}
    </TraceContext>
  );
}

export function useTrace(): (traced: Traced) => void {
  return use(TraceContext).trace;
}

interface FigureButtonProps {
  fact: Fact;
  className?: string;
  children?: ReactNode;
}

export function FigureButton({ fact, className, children }: FigureButtonProps): ReactNode {
  const { trace, findings } = use(TraceContext);
  // No icon for a missing unit, because "no unit" is already shown next to the figure.
  const severity = severityOf(
    fact,
    findings.filter(({ code }) => code !== "unit-missing"),
  );
  const warning = severity === "error" || severity === "warning" ? `A finding names this figure (${severity}). ` : "";
  return (
    <button
      type="button"
      title={warning || undefined}
      aria-label={`${METRICS[fact.metric].label}, ${fact.period}: ${formatQuantity(fact)}${fact.origin === "read" ? "" : `, ${fact.origin}`}. ${warning}Show its source`}
      onClick={() => trace({ fact })}
      className={cn(
        "tabular-nums underline decoration-input decoration-dotted underline-offset-4 hover:text-primary hover:decoration-primary hover:decoration-solid print:no-underline",
        className,
      )}
    >
      {warning && (
        <TriangleAlert
          aria-hidden
          className={cn(
            "mr-1 inline size-[0.8em] align-baseline",
            severity === "error" ? "text-destructive" : "text-warning",
          )}
        />
      )}
      {children ?? formatNumber(fact.value)}
    </button>
  );
}

/**
 * Shows the first `max` cell references as buttons. Each opens the file at that cell, and highlights the others too.
 */
export function CellLinks({ cells, max = 4 }: { cells: string[]; max?: number }): ReactNode {
  const { trace, format } = use(TraceContext);
  const places = [...new Map(cells.map((cell) => [shortPlace(cell, { format }), cell]))];
  const distinct = places.map(([, cell]) => cell);
  const chip =
    "min-h-6 max-w-48 truncate rounded border bg-card px-1.5 font-mono text-[0.6875rem] text-primary hover:border-primary";
  if (distinct.length === 0) return null;
  return (
    <span className="inline-flex max-w-full flex-wrap gap-1 align-middle">
      {places.slice(0, max).map(([cell], at) => (
        <button
          key={cell}
          type="button"
          aria-label={`Show ${cell}`}
          className={cn(chip, "inline-flex items-center")}
          onClick={() => trace({ cells: distinct, at })}
        >
          {/* A long sheet name is cut short, so that the cell's own address always shows. */}
          <span className="truncate">{cell.slice(0, Math.max(0, cell.lastIndexOf("!")))}</span>
          <span className="shrink-0">{cell.slice(Math.max(0, cell.lastIndexOf("!")))}</span>
        </button>
      ))}
      {distinct.length > max && (
        <button type="button" className={chip} onClick={() => trace({ cells: distinct, at: max })}>
          +{distinct.length - max}
          <span className="sr-only"> more cells</span>
        </button>
      )}
    </span>
  );
}
