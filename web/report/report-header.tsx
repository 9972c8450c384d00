import { Link } from "@tanstack/react-router";
import { Download, MessageCircle, Printer } from "lucide-react";
import type { ReactNode } from "react";
import type { ReportView } from "../../src/features/report-view/schemas.ts";
import { usePageSubject } from "../shell/title.ts";
import { Alert } from "../ui/alert.tsx";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { formatDateTime } from "../ui/format.ts";
import { PageHeader } from "../ui/page-header.tsx";
import { DeleteCheck } from "./delete-check.tsx";

export function ReportHeader({ report, hasChat }: { report: ReportView; hasChat: boolean }): ReactNode {
  const { visibility, requestedPeriod, supersededById } = report;
  const isCheck = visibility === "private";
  const title = isCheck
    ? report.fileName
    : `${report.company?.name ?? report.supplierName}${requestedPeriod ? `, ${requestedPeriod}` : ""}`;
  usePageSubject(title);
  const when = formatDateTime(report.uploadedAt);
  const lacksYear = requestedPeriod && !report.facts.some(({ period }) => period === requestedPeriod);
  return (
    <>
      <PageHeader
        title={title}
        description={
          <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
            {isCheck ? (
              <Badge>Private check</Badge>
            ) : supersededById ? (
              <Badge tone="warning">Superseded</Badge>
            ) : (
              <Badge tone="success">Sealed</Badge>
            )}
            {report.supersedesId && <Badge>Correction</Badge>}
            {!isCheck && <Badge>{visibility === "public" ? "Public" : "Confidential"}</Badge>}
            <span className="min-w-0">
              {isCheck ? `${when} · seen only by you` : `${when} · for ${report.investorName}`}
            </span>
            <span className="hidden w-full text-xs print:block">
              Aletheia report {report.id}
              {!isCheck && ` · verify it at ${location.origin}/verify`}
            </span>
          </p>
        }
        actions={
          <>
            {hasChat && (
              <Button asChild variant="outline">
                <a href="#chat">
                  <MessageCircle /> Ask Gemini
                </a>
              </Button>
            )}
            <Button variant="outline" aria-label="Print or save as PDF" onClick={() => print()}>
              <Printer /> Print
            </Button>
            {!isCheck && (
              <Button asChild variant="outline">
                <a href={`/api/reports/${report.id}/receipt`} download>
                  <Download /> Receipt
                </a>
              </Button>
            )}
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
          Its figures no longer count. It stays sealed, and its receipt still holds.
        </Alert>
      )}
      {lacksYear && (
        <Alert tone="warning" className="mb-4">
          The request was for {requestedPeriod}, and this report has no figure for that year.
        </Alert>
      )}
    </>
  );
}
