import { queryOptions, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, unwrap } from "../lib/api.ts";
import { Card, CardHeader } from "../ui/card.tsx";
import { formatDateTime } from "../ui/format.ts";
import { EmptyState, QueryView } from "../ui/states.tsx";

export const integrityQuery = queryOptions({
  queryKey: ["admin", "integrity"],
  queryFn: () => unwrap(api.admin["audit-failures"].$get()),
});

export function IntegrityFailures(): ReactNode {
  const query = useQuery(integrityQuery);
  return (
    <Card>
      <CardHeader title="Integrity" description="The server checks its stored files and its log in rotation." />
      <QueryView query={query}>
        {({ failures }) =>
          failures.length === 0 ? (
            <EmptyState title="No check is failing" />
          ) : (
            <ul aria-label="Failing checks" className="divide-y">
              {failures.map(({ reportId, problems, failingSince, checkedAt }) => (
                <li key={reportId ?? "log"} className="wrap-anywhere space-y-0.5 px-4 py-3">
                  <p>
                    <span className="mr-2 font-medium">{reportId ? "Report" : "The log"}</span>
                    <code className="text-muted-foreground text-xs">{reportId}</code>
                  </p>
                  {problems.map(({ check, message }) => (
                    <p key={check + message} className="text-destructive">
                      {message}
                    </p>
                  ))}
                  <p className="text-muted-foreground text-xs">
                    {failingSince && `Failing since ${formatDateTime(failingSince)}. `}Last checked{" "}
                    {formatDateTime(checkedAt)}.
                  </p>
                </li>
              ))}
            </ul>
          )
        }
      </QueryView>
    </Card>
  );
}
