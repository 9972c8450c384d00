import { useQuery } from "@tanstack/react-query";
import { useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { ReportView } from "../../src/features/report-view/schemas.ts";
import { Correction } from "../dashboard/corrections/correction.tsx";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { PageState } from "../shell/problem-pages.tsx";
import { cn } from "../ui/cn.ts";
import { AssessmentCard } from "./assessment/assessment-card.tsx";
import { CoverageCard } from "./assessment/coverage-card.tsx";
import { FindingsCard } from "./assessment/findings-card.tsx";
import { ScoreCard } from "./assessment/score-card.tsx";
import { ChartsCard } from "./figures/charts-card.tsx";
import { DiffCard } from "./figures/diff-card.tsx";
import { FiguresCard } from "./figures/figures-card.tsx";
import { KeyFigures } from "./figures/key-figures.tsx";
import { AnswersCard } from "./file/answers-card.tsx";
import { FileCard } from "./file/file-card.tsx";
import { Integrity } from "./integrity/integrity.tsx";
import { AuditFailure } from "./integrity/integrity-audit.tsx";
import { ReportChat } from "./report-chat.tsx";
import { ReportHeader } from "./report-header.tsx";
import { SectionNav } from "./section-nav.tsx";
import { TraceProvider } from "./trace/trace.tsx";

/** Polls quickly at first, then more slowly, since a long wait usually means an outage. */
function pollInterval(report: ReportView | undefined, polls: number): number | false {
  const pending = report?.ipfs.status === "pending" || report?.narrative.status === "pending";
  return pending && Math.min(15_000, 1000 + polls * 500);
}

export default function Report({ id, initial }: { id: string; initial?: ReportView }): ReactNode {
  const { cell } = useSearch({ strict: false });
  const { gemini } = useSession().features;
  const query = useQuery({
    queryKey: ["report", id],
    queryFn: async (): Promise<ReportView> => (await unwrap(api.reports[":id"].$get({ param: { id } }))).report,
    initialData: initial,
    staleTime: 1000,
    refetchInterval: ({ state }) => pollInterval(state.data, state.dataUpdateCount),
  });
  const report = query.data;
  if (!report) return <PageState query={query} title="This report cannot be shown" />;
  const source = { kind: "report", id } as const;
  return (
    <TraceProvider key={id} source={source} findings={report.findings} initialCell={cell}>
      <ReportHeader report={report} />
      <Correction report={report} />
      <SectionNav report={report} />
      <div className={cn("grid items-start gap-4 print:block", gemini && "xl:grid-cols-[minmax(0,1fr)_23rem]")}>
        <div className="min-w-0 space-y-4">
          <AuditFailure audit={report.audit} />
          <ScoreCard autoAnalysis={report.autoAnalysis} />
          <KeyFigures facts={report.facts} />
          {report.supersedesId && <DiffCard reportId={id} earlierId={report.supersedesId} />}
          <ChartsCard report={report} />
          <FindingsCard findings={report.findings} unreadLines={report.lineCounts?.unread} />
          <AssessmentCard report={report} />
          <FiguresCard facts={report.facts} lineCounts={report.lineCounts} />
          <AnswersCard
            title="Confirmed at upload"
            description="The file did not say this; the person who uploaded it did."
            confirmations={report.confirmations}
            lines={report.lines}
          />
          <CoverageCard standards={report.autoAnalysis.analysis.griCompliance.standards} />
          <FileCard analysis={report} source={source} />
          <div id="integrity" className="break-inside-avoid">
            <Integrity report={report} />
          </div>
        </div>
        <ReportChat reportId={id} beside={gemini} />
      </div>
    </TraceProvider>
  );
}
