import type { ReactNode } from "react";
import type { AuditView } from "../../../src/features/audit/schemas.ts";
import { Alert } from "../../ui/alert.tsx";
import { Badge } from "../../ui/badge.tsx";
import { formatDateTime } from "../../ui/format.ts";

/** Warns of a failed audit. It goes at the top of the report, so that people see it before any figure. */
export function AuditFailure({ audit }: { audit: AuditView | null }): ReactNode {
  if (audit?.status !== "failed") return null;
  return (
    <Alert tone="error" title="This report failed its audit">
      <ul className="wrap-anywhere list-disc pl-4">
        {audit.problems.map(({ message }) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
      <p className="mt-1">
        Do not rely on this page until you have verified the file with a receipt that you saved earlier.
      </p>
    </Alert>
  );
}

export function AuditStatus({ audit }: { audit: AuditView }): ReactNode {
  const { status, passedAt, gateway } = audit;
  if (status === "pending") return "Not run yet. Every report is checked for changes in turn.";
  const lastPass = passedAt ? `Last passed ${formatDateTime(passedAt)}.` : "It has never passed.";
  if (status === "failed") {
    return (
      <>
        <Badge tone="error" className="mr-2">
          Failed
        </Badge>
        <span className="text-destructive">{lastPass}</span>
      </>
    );
  }
  return (
    <>
      <Badge tone="success" className="mr-2">
        Passed
      </Badge>
      {lastPass} The file and figures are as they were sealed{gateway === "matches" && ", as is the copy on IPFS"}.
      {gateway === "unreachable" && " The IPFS gateway did not answer, which is no sign of tampering."}
    </>
  );
}
