import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { ReportView } from "../../../src/features/report-view/schemas.ts";
import { CodeDetail, Detail, DetailList } from "./detail-list.tsx";
import { AuditStatus } from "./integrity-audit.tsx";
import { PinStatus } from "./integrity-pin.tsx";

export function Integrity({ report }: { report: ReportView }): ReactNode {
  const { id, ipfs, audit, visibility } = report;
  return (
    <div id="integrity" className="space-y-3 p-4 text-[0.8125rem]">
      <h2 className="font-semibold text-[0.9375rem] tracking-tight">Proof</h2>
      {audit ? (
        <p className="text-muted-foreground">
          With the receipt and the file, anyone can{" "}
          <Link to="/verify" className="link print:text-foreground print:no-underline">
            verify<span className="hidden print:inline"> at {location.origin}/verify</span>
          </Link>{" "}
          that nothing has changed since it was sealed. That does not prove that the figures are true.
        </p>
      ) : (
        <p className="text-muted-foreground">A private check is not sealed, so it has no receipt.</p>
      )}
      {visibility === "confidential" && (
        <p className="text-muted-foreground print:hidden">
          Your receipt also unlocks the file, so give others the{" "}
          <a href={`/api/reports/${id}/receipt?copy=shareable`} download className="link">
            shareable receipt
          </a>
          .
        </p>
      )}
      <DetailList>
        {audit && (
          <>
            <Detail name="Regular check">
              <AuditStatus audit={audit} />
            </Detail>
            <Detail name="Copy on IPFS">
              <PinStatus report={report} />
            </Detail>
          </>
        )}
        <CodeDetail name="File fingerprint (SHA-256)" value={report.fileHash} />
        {audit && <CodeDetail name="IPFS address (CID)" value={ipfs.cid} />}
        {ipfs.pinnedCid && ipfs.pinnedCid !== ipfs.cid && (
          <CodeDetail name="Address at Lighthouse" value={ipfs.pinnedCid} />
        )}
      </DetailList>
    </div>
  );
}
