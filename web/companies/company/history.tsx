import { Link } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import type { CompanyDetail } from "../../../src/features/companies/schemas.ts";
import { useCanWrite } from "../../lib/session.ts";
import { Badge } from "../../ui/badge.tsx";
import { Button } from "../../ui/button.tsx";
import { Card, CardHeader } from "../../ui/card.tsx";
import { cn } from "../../ui/cn.ts";
import { formatDate, formatDueDate } from "../../ui/format.ts";
import { describeCounting, Exclusions, FiledBy, ReportActions } from "../shared/filed-report.tsx";
import { NOTE } from "../shared/parts.tsx";
import { MoveDialog } from "../shared/report-dialogs.tsx";

export function Reports({ companyId, reports }: { companyId: string } & Pick<CompanyDetail, "reports">): ReactNode {
  if (reports.length === 0) return null;
  return (
    <Card>
      <CardHeader title="Reports" />
      <ul aria-label="Reports" className="divide-y">
        {reports.map((report) => (
          <li key={report.id} className="space-y-2 px-4 py-3">
            <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
              <div className="min-w-0 flex-1 basis-64 space-y-0.5">
                <p className="flex flex-wrap items-center gap-x-2">
                  <Link to="/reports/$id" params={{ id: report.id }} className="link wrap-anywhere font-medium">
                    {report.reportingYear && `${report.reportingYear} · `}
                    {report.fileName}
                  </Link>
                  {report.supersedesId && <Badge>Correction</Badge>}
                  {report.isSuperseded && <Badge>Superseded</Badge>}
                </p>
                <p className="text-[0.8125rem] text-muted-foreground">
                  Sealed on {formatDate(report.sealedAt)}. {describeCounting(report)}
                  <br />
                  <FiledBy report={report} />
                </p>
              </div>
              <ReportActions report={report} companyId={companyId} />
            </div>
            <Exclusions report={report} />
          </li>
        ))}
      </ul>
    </Card>
  );
}

function RequestState({ dueAt, revokedAt }: CompanyDetail["requests"][number]): ReactNode {
  if (revokedAt) return <Badge>Revoked</Badge>;
  return dueAt && Date.parse(dueAt) <= Date.now() ? (
    <Badge tone="warning">Overdue</Badge>
  ) : (
    <Badge tone="success">Open</Badge>
  );
}

export function Requests({ companyId, requests }: { companyId: string } & Pick<CompanyDetail, "requests">): ReactNode {
  const [linkId, setMoving] = useState<string | null>(null);
  const canWrite = useCanWrite();
  return (
    <Card>
      <CardHeader title="Requests not answered" />
      {requests.length === 0 && <p className="p-4 text-[0.8125rem] text-muted-foreground">None.</p>}
      <ul className="divide-y text-[0.8125rem]">
        {requests.map((request) => {
          const { id, period, isCorrection, supplierEmail, createdAt, dueAt, revokedAt } = request;
          return (
            <li key={id} className="flex items-center gap-2 py-2.5 pr-2 pl-4">
              <div className="min-w-0 flex-1">
                <span className="mr-2 font-medium">
                  {isCorrection ? "Correction" : "Figures"}
                  {period && ` for ${period}`}
                </span>
                <RequestState {...request} />
                <span className={cn(NOTE, "wrap-anywhere mt-0.5")}>
                  {supplierEmail ?? "Anyone with the link"}
                  <br />
                  {dueAt && !revokedAt ? `Due on ${formatDueDate(dueAt)}` : `Made on ${formatDate(createdAt)}`}
                </span>
              </div>
              {canWrite && !revokedAt && !isCorrection && (
                <Button variant="ghost" size="sm" className="print:hidden" onClick={() => setMoving(id)}>
                  Move…
                </Button>
              )}
            </li>
          );
        })}
      </ul>
      {linkId && <MoveDialog what={{ linkId }} fromId={companyId} onClose={() => setMoving(null)} />}
    </Card>
  );
}
