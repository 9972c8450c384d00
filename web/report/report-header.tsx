import { Link } from "@tanstack/react-router";
import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import type { ReportView } from "../../src/features/report-view/schemas.ts";
import { usePageSubject } from "../shell/title.ts";
import { Alert } from "../ui/alert.tsx";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { formatDateTime } from "../ui/format.ts";
import { PageHeader } from "../ui/page-header.tsx";
import { DeleteCheck } from "./delete-check.tsx";

const VISIBILITIES = { public: "Public file", confidential: "Confidential file", private: "Private check" };

export function ReportHeader({ report }: { report: ReportView }): ReactNode {
  const { visibility, requestedPeriod, supersededById } = report;
  const isCheck = visibility === "private";
  const title = isCheck ? report.fileName : `${report.supplierName}${requestedPeriod ? `, ${requestedPeriod}` : ""}`;
  usePageSubject(title);
  const when = formatDateTime(report.uploadedAt);
  const lacksYear = requestedPeriod && !report.facts.some(({ period }) => period === requestedPeriod);
  return (
    <>
      <PageHeader
        title={title}
        description={
          <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
            {!isCheck && <Badge tone="success">Sealed</Badge>}
            <Badge>{VISIBILITIES[visibility]}</Badge>
            <span className="min-w-0">
              {isCheck ? `${when} · seen only by you` : `${when} · for ${report.investorName} · ${report.fileName}`}
            </span>
          </p>
        }
        actions={
          <>
            <Button variant="outline" onClick={() => print()}>
              <Printer /> Print or save as PDF
            </Button>
            {isCheck && <DeleteCheck check={report} />}
          </>
        }
      />
      {supersededById && (
        <Alert
          tone="warning"
          title="A correction has superseded this report"
          className="mb-4"
          actions={
            <Button asChild variant="outline" size="sm">
              <Link to="/reports/$id" params={{ id: supersededById }}>
                Open the correction
              </Link>
            </Button>
          }
        >
          It stays sealed and its receipt still holds, but its figures are no longer the supplier's latest word.
        </Alert>
      )}
      {lacksYear && (
        <Alert tone="warning" className="mb-4">
          The request was for {requestedPeriod}, and no figure for that year could be read from this file.
        </Alert>
      )}
    </>
  );
}
