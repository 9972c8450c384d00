import type { ReactNode } from "react";
import type { ReportView } from "../../src/features/report-view/schemas.ts";
import { Card } from "../ui/card.tsx";
import { ErrorState, Skeleton } from "../ui/states.tsx";
import { describeCounting, Exclusions, FiledBy, ReportActions } from "./shared/filed-report.tsx";
import { CompanyLink } from "./shared/parts.tsx";
import { useStanding } from "./shared/queries.ts";

/** Tells the investor which company a report belongs to, who filed it, and whether it counts. */
export function ReportStanding({ report: { id, viewer } }: { report: Pick<ReportView, "id" | "viewer"> }): ReactNode {
  const query = useStanding(id, viewer === "investor");
  if (viewer !== "investor") return null;
  if (!query.data && query.error) return <ErrorState error={query.error} onRetry={query.refetch} className="mb-4" />;
  const { company, report } = query.data ?? {};
  return (
    <div className="mb-4 space-y-2">
      <Card
        aria-label="In your portfolio"
        aria-busy={!report}
        className="flex min-h-16 flex-wrap items-center gap-x-4 gap-y-2 px-4 py-2.5"
      >
        {company && report ? (
          <>
            <div className="min-w-0 flex-1 basis-64">
              <p>
                A report of{" "}
                <CompanyLink id={company.id} className="link font-medium">
                  {company.name}
                </CompanyLink>
                . {describeCounting(report)}
              </p>
              <p className="text-[0.8125rem] text-muted-foreground">
                <FiledBy report={report} />
              </p>
            </div>
            <ReportActions report={report} companyId={company.id} />
          </>
        ) : (
          <Skeleton className="w-1/2" />
        )}
      </Card>
      {report && <Exclusions report={report} />}
    </div>
  );
}
