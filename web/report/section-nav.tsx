import type { ReactNode } from "react";
import type { ReportView } from "../../src/features/report-view/schemas.ts";

export function SectionNav({ report }: { report: ReportView }): ReactNode {
  const sections = {
    score: "Score",
    changes: report.supersedesId && "What changed",
    charts: report.autoAnalysis.charts.length > 0 && "Charts",
    findings: `Findings (${report.findings.length})`,
    assessment: "Assessment",
    figures: `Figures (${report.facts.length})`,
    coverage: "GRI coverage",
    table: "Table",
    integrity: "Integrity",
    chat: "Chat",
  };
  return (
    <nav
      aria-label="On this page"
      className="sticky top-13 z-20 mb-4 flex gap-5 overflow-x-auto border-b bg-background text-[0.8125rem] print:hidden"
    >
      {Object.entries(sections).map(
        ([id, label]) =>
          label && (
            <a
              key={id}
              href={`#${id}`}
              className="whitespace-nowrap py-2.5 text-muted-foreground hover:text-foreground focus-visible:-outline-offset-2"
            >
              {label}
            </a>
          ),
      )}
    </nav>
  );
}
