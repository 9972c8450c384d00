import { Link } from "@tanstack/react-router";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { ReportView } from "../../../src/features/report-view/schemas.ts";
import { Button } from "../../ui/button.tsx";
import { Card, CardHeader } from "../../ui/card.tsx";
import { CopyButton } from "../../ui/copy-button.tsx";
import { formatBytes } from "../../ui/format.ts";
import { AuditStatus } from "./integrity-audit.tsx";
import { PinStatus } from "./integrity-pin.tsx";

function Row({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid gap-x-4 gap-y-1 px-4 py-2.5 sm:grid-cols-[8rem_1fr] sm:items-center">
      <dt className="text-muted-foreground">{name}</dt>
      <dd className="min-w-0">{children}</dd>
    </div>
  );
}

function Fingerprint({ name, value }: { name: string; value: string }): ReactNode {
  return (
    <Row name={name}>
      <span className="flex items-center gap-1">
        <code className="min-w-0 break-all font-mono text-[0.8125rem]">{value}</code>
        <CopyButton value={value} label={`Copy ${name}`} variant="ghost" size="icon" className="-my-1.5" />
      </span>
    </Row>
  );
}

function DownloadLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Button asChild variant="outline" size="sm" className="print:hidden">
      <a href={href} download>
        <Download /> {children}
      </a>
    </Button>
  );
}

export function Integrity({ report }: { report: ReportView }): ReactNode {
  const { id, ipfs, audit, visibility } = report;
  const address = `/api/reports/${id}`;
  const confidential = visibility === "confidential";
  const description = audit ? (
    <>
      With the receipt and the original, anyone can{" "}
      <Link to="/verify" className="link">
        verify
      </Link>{" "}
      what was sealed, without trusting this server's database.
      {confidential && " The receipt holds the file's key: give others the shareable copy."}
    </>
  ) : (
    "A private check is neither sealed nor pinned, so it has no receipt."
  );
  return (
    <Card>
      <CardHeader
        title="Integrity"
        description={description}
        actions={
          <>
            <DownloadLink href={`${address}/file`}>Original ({formatBytes(report.fileSize)})</DownloadLink>
            {audit && <DownloadLink href={`${address}/receipt`}>Receipt</DownloadLink>}
            {confidential && <DownloadLink href={`${address}/receipt?copy=shareable`}>Shareable receipt</DownloadLink>}
          </>
        }
      />
      <dl className="divide-y">
        <Fingerprint name="SHA-256" value={report.fileHash} />
        <Fingerprint name="CID" value={ipfs.cid} />
        {ipfs.pinnedCid && ipfs.pinnedCid !== ipfs.cid && (
          <Fingerprint name="Lighthouse's CID" value={ipfs.pinnedCid} />
        )}
        {audit && (
          <>
            <Row name="IPFS">
              <PinStatus report={report} />
            </Row>
            <Row name="Audit">
              <AuditStatus audit={audit} />
            </Row>
          </>
        )}
      </dl>
    </Card>
  );
}
