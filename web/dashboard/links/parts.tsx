import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { ReportSummary } from "../../../src/features/reports/schemas.ts";
import { plural } from "../../ui/format.ts";

export function ReportLink({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <Link to="/reports/$id" params={{ id }} className="link font-medium">
      {children}
    </Link>
  );
}

/** The score, and the gravest kind of finding. */
export function ReportVerdict({ report: { esgScore, findings } }: { report: ReportSummary }): ReactNode {
  return (
    <span className="tabular-nums">
      <span className="whitespace-nowrap">Score {esgScore} / 100</span>
      {findings.error > 0 && (
        <span className="whitespace-nowrap text-destructive"> · {plural(findings.error, "error")}</span>
      )}
      {findings.error === 0 && findings.warning > 0 && (
        <span className="whitespace-nowrap text-warning"> · {plural(findings.warning, "warning")}</span>
      )}
    </span>
  );
}

/** The second line of a cell. */
export function Detail({ children }: { children: ReactNode }): ReactNode {
  return <div className="text-muted-foreground text-xs">{children}</div>;
}

/** The other party's own words. */
export function Quote({ children }: { children: string }): ReactNode {
  return (
    <blockquote className="wrap-anywhere my-1 whitespace-pre-line border-input/60 border-l-2 pl-2.5">
      {children}
    </blockquote>
  );
}
