import type { ReactNode } from "react";
import type { ReportView } from "../../../src/features/report-view/schemas.ts";
import { Card } from "../../ui/card.tsx";
import { formatBytes, formatDateTime } from "../../ui/format.ts";
import { CodeDetail, Detail, DetailList } from "./detail-list.tsx";
import { Integrity } from "./integrity.tsx";

const READERS = {
  public: "Anyone who has the file's IPFS address",
  confidential: "Only the two companies",
  private: "Only you",
};

export function DetailsCard({ report }: { report: ReportView }): ReactNode {
  const { id, visibility, supplierName, filedBy } = report;
  const isCheck = visibility === "private";
  return (
    <Card aria-label="Details and proof" className="break-inside-avoid divide-y">
      <div className="space-y-3 p-4">
        <h2 className="font-semibold text-[0.9375rem] tracking-tight">Details</h2>
        <DetailList>
          {!isCheck && (
            <>
              <Detail name="Submitted by">
                {supplierName}
                <span className="block text-muted-foreground">{filedBy ?? "With an API key"}</span>
              </Detail>
              <Detail name="Submitted to">{report.investorName}</Detail>
            </>
          )}
          <Detail name={isCheck ? "Checked" : "Sealed"}>{formatDateTime(report.uploadedAt)}</Detail>
          <Detail name="File">
            <a
              href={`/api/reports/${id}/file`}
              download
              aria-label={`Download the original, ${report.fileName}`}
              className="link print:text-foreground print:no-underline"
            >
              {report.fileName}
            </a>{" "}
            <span className="whitespace-nowrap text-muted-foreground">{formatBytes(report.fileSize)}</span>
          </Detail>
          <Detail name="Who can read the file">{READERS[visibility]}</Detail>
          <CodeDetail name="Report id" value={id} />
        </DetailList>
      </div>
      <Integrity report={report} />
    </Card>
  );
}
