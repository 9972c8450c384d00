import { type UseQueryResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import type { Preview } from "../../../src/features/uploads/preview.ts";
import { api, unwrap } from "../../lib/api.ts";
import { countFindings } from "../../report/assessment/findings-card.tsx";
import { Alert } from "../../ui/alert.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog, DialogFooter } from "../../ui/dialog.tsx";
import { plural } from "../../ui/format.ts";
import { ErrorState } from "../../ui/states.tsx";
import { metricsLeftOut } from "./candidate-rows.ts";
import { asJsonBody, type Draft } from "./draft.ts";
import { Terms } from "./terms.tsx";

interface SubmitBarProps {
  link: LinkView | null;
  draft: Draft;
  reading: Preview;
  /** The preview of the current draft. Submitting waits for it, so the user has always seen what is submitted. */
  query: UseQueryResult<Preview>;
  isReplacingFile: boolean;
  onSubmitted: (reportId: string) => Promise<void>;
}

async function submit(link: LinkView | null, draft: Draft): Promise<string> {
  const { upload } = link
    ? await unwrap(api.upload[":token"].$post({ param: { token: link.token } }, asJsonBody(draft)))
    : await unwrap(api.upload.$post({}, asJsonBody(draft)));
  return upload.id;
}

export function SubmitBar({ link, draft, reading, query, isReplacingFile, onSubmitted }: SubmitBarProps): ReactNode {
  const queryClient = useQueryClient();
  const [confirming, setConfirming] = useState(false);
  const submission = useMutation({
    mutationFn: () => submit(link, draft),
    onSuccess: (id) => {
      // Cached lists, and any report that this one corrects, are now out of date.
      void queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "table", refetchType: "none" });
      return onSubmitted(id);
    },
  });
  const { facts, findings, lineCounts, autoAnalysis } = reading;
  const unread = lineCounts?.unread ? `, ${plural(lineCounts.unread, "line")} unread` : "";
  const counts = `${plural(facts.length, "figure")}, ${countFindings(findings)}${unread}`;
  const leftOut = metricsLeftOut(reading, draft.confirmations.picks ?? [], link?.period).length;
  const ready = query.isSuccess && !isReplacingFile;
  const lacksYear = link?.period && !facts.some(({ period }) => period === link.period);
  return (
    <div className="sticky bottom-3 z-20 space-y-2 rounded-lg border border-input/50 bg-card px-4 py-3 shadow-lg">
      <ErrorState error={query.error} onRetry={query.refetch} />
      {!link && <ErrorState error={submission.error} />}
      <div className="flex items-center justify-between gap-4">
        <p role="status" className="min-w-0 text-[0.8125rem] tabular-nums">
          <span className="block font-semibold text-sm">
            {query.isFetching ? "Reading again…" : `Score ${autoAnalysis.esgScore} / 100`}
          </span>
          <a href="#findings" className="text-muted-foreground hover:underline">
            {counts}
          </a>
          {leftOut > 0 && (
            <a href="#candidates" className="link block w-fit sm:ml-3 sm:inline">
              Check {plural(leftOut, "likely figure")}
            </a>
          )}
        </p>
        <Button
          disabled={!ready}
          pending={submission.isPending}
          onClick={() => (link ? setConfirming(true) : submission.mutate())}
        >
          {link ? "Review and seal" : "Save this check"}
        </Button>
      </div>
      <Dialog
        open={confirming}
        onClose={() => setConfirming(false)}
        title={`Submit to ${link?.investorName}?`}
        description={`${reading.file}: ${counts}. You can submit once, and a sealed report is never changed or deleted. To change a figure later, send a correction.`}
      >
        <div className="space-y-4">
          {(facts.length === 0 || lacksYear) && (
            <Alert tone="warning">
              No figure {facts.length > 0 && `for ${link?.period}, the year asked for, `}was read from this file.
            </Alert>
          )}
          {leftOut > 0 && (
            <Alert>{plural(leftOut, "likely figure is", "likely figures are")} not accepted, and will not count.</Alert>
          )}
          <Terms link={link} />
          <ErrorState error={submission.error} />
        </div>
        <DialogFooter>
          <Button variant="outline" onClick={() => setConfirming(false)}>
            Back to the preview
          </Button>
          <Button disabled={!ready} pending={submission.isPending} onClick={() => submission.mutate()}>
            Seal and submit
          </Button>
        </DialogFooter>
      </Dialog>
    </div>
  );
}
