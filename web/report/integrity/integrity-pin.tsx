import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { ReportView } from "../../../src/features/report-view/schemas.ts";
import { api, unwrap } from "../../lib/api.ts";
import { useSession } from "../../lib/session.ts";
import { Badge } from "../../ui/badge.tsx";
import { Button } from "../../ui/button.tsx";
import { toast } from "../../ui/toast.tsx";

const BADGES = {
  pending: { tone: "neutral", word: "Pinning…" },
  done: { tone: "success", word: "Pinned" },
  failed: { tone: "warning", word: "Not pinned yet" },
  mismatch: { tone: "error", word: "Wrong copy" },
  "not-configured": { tone: "neutral", word: "Not configured" },
} as const;

function explain({ ipfs, visibility }: ReportView, canPin: boolean): string {
  const copy = visibility === "confidential" ? "an encrypted copy" : "the original";
  if (ipfs.status === "done") {
    return visibility === "confidential"
      ? "IPFS holds only an encrypted copy. Its key is in the receipt."
      : "Anyone with its address can fetch the original.";
  }
  if (ipfs.status === "not-configured") {
    return canPin ? "IPFS was connected after this report was sealed." : "This server is not connected to IPFS.";
  }
  if (ipfs.status === "pending") return `Sending ${copy} to IPFS.`;
  return `${ipfs.error ?? ""} The report is sealed all the same.`;
}

export function PinStatus({ report }: { report: ReportView }): ReactNode {
  const { id, ipfs } = report;
  const canPin = useSession().features.ipfs;
  const queryClient = useQueryClient();
  const retry = useMutation({
    mutationFn: () => unwrap(api.reports[":id"].retry.$post({ param: { id }, json: { job: "pin" } })),
    onSuccess: ({ retried }) => {
      if (!retried) toast("It is being tried already.");
      return queryClient.invalidateQueries({ queryKey: ["report", id] });
    },
    onError: (error) => toast(error.message, "error"),
  });
  const { tone, word } = BADGES[ipfs.status];
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1.5">
      <Badge tone={tone}>{word}</Badge>
      <span className="text-muted-foreground">{explain(report, canPin)}</span>
      {ipfs.url && (
        <a className="link print:hidden" href={ipfs.url} target="_blank" rel="noreferrer">
          Open the copy
        </a>
      )}
      {canPin && ipfs.status !== "done" && ipfs.status !== "pending" && (
        <Button
          variant="outline"
          size="sm"
          className="print:hidden"
          pending={retry.isPending}
          onClick={() => retry.mutate()}
        >
          {ipfs.status === "not-configured" ? "Pin now" : "Retry pinning"}
        </Button>
      )}
    </div>
  );
}
