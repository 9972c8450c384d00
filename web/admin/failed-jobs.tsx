import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, unwrap } from "../lib/api.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { formatDateTime, plural } from "../ui/format.ts";
import { ShowOlder } from "../ui/paging.tsx";
import { EmptyState, ErrorState, QueryView } from "../ui/states.tsx";
import { toast } from "../ui/toast.tsx";
import { refreshAdmin } from "./refresh.ts";
import { usePages } from "./use-pages.ts";

const KINDS: Record<string, string> = {
  pin: "Pin a report to IPFS",
  "pin-checkpoint": "Pin a checkpoint to IPFS",
  narrative: "Write a narrative",
  mail: "Send a mail",
};

export function FailedJobs(): ReactNode {
  const query = usePages("jobs", (page) => unwrap(api.admin.jobs.$get({ query: page })));
  const jobs = query.data?.pages.flatMap((page) => page.jobs) ?? [];
  const retry = useMutation({
    mutationFn: (id: string | undefined) => unwrap(api.admin.jobs.retry.$post({ json: { id } })),
    onSuccess: ({ retried }) => toast(`${plural(retried, "job")} started again.`),
    onSettled: refreshAdmin,
  });
  const button = (id: string | undefined, label: string): ReactNode => (
    <Button
      variant="outline"
      size="sm"
      pending={retry.isPending && retry.variables === id}
      onClick={() => retry.mutate(id)}
    >
      {label}
    </Button>
  );
  return (
    <Card>
      <CardHeader
        title="Failed jobs"
        description="A failed job delays only its own part. No report is lost."
        actions={jobs.length > 1 && button(undefined, "Retry all")}
      />
      <ErrorState error={retry.error} className="m-4" />
      <QueryView query={query}>
        {() =>
          jobs.length === 0 ? (
            <EmptyState title="No failed jobs" />
          ) : (
            <ul aria-label="Failed jobs" className="divide-y">
              {jobs.map(({ id, kind, subject, error, attempts, createdAt, nextAttemptAt }) => (
                <li key={id} className="flex items-center gap-3 px-4 py-3">
                  <div className="wrap-anywhere min-w-0 flex-1 space-y-0.5">
                    <p>
                      <span className="mr-2 font-medium">{KINDS[kind] ?? kind}</span>
                      <code className="text-muted-foreground text-xs">{subject}</code>
                    </p>
                    <p className="text-destructive">{error}</p>
                    <p className="text-muted-foreground text-xs">
                      {plural(attempts, "attempt")} since {formatDateTime(createdAt)}.{" "}
                      {nextAttemptAt ? `Tries again on ${formatDateTime(nextAttemptAt)}.` : "Waits for a retry."}
                    </p>
                  </div>
                  {button(id, "Retry")}
                </li>
              ))}
            </ul>
          )
        }
      </QueryView>
      <ShowOlder query={query} what="jobs" />
    </Card>
  );
}
