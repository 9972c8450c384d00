import type { ReactNode } from "react";
import { api, type ResponseOf, unwrap } from "../lib/api.ts";
import { Card, CardHeader } from "../ui/card.tsx";
import { formatDateTime } from "../ui/format.ts";
import { ShowOlder } from "../ui/paging.tsx";
import { EmptyState, QueryView } from "../ui/states.tsx";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../ui/table.tsx";
import { usePages } from "./use-pages.ts";

const ACTIONS: Record<ResponseOf<typeof api.admin.actions.$get>["actions"][number]["action"], string> = {
  ban: "Banned",
  unban: "Unbanned",
  impersonate: "Began impersonating",
  "stop-impersonating": "Stopped impersonating",
  "correct-role": "Corrected the role",
  "retry-jobs": "Retried jobs",
  "grant-admin": "Gave admin rights",
  "revoke-admin": "Removed admin rights",
};

const WRAPS = "wrap-anywhere min-w-48 whitespace-normal";

export function AuditTrail(): ReactNode {
  const query = usePages("actions", (page) => unwrap(api.admin.actions.$get({ query: page })));
  const actions = query.data?.pages.flatMap((page) => page.actions) ?? [];
  return (
    <Card>
      <CardHeader title="Audit trail" description="The database refuses to change or delete these entries." />
      <QueryView query={query}>
        {() =>
          actions.length === 0 ? (
            <EmptyState title="No admin has acted yet" />
          ) : (
            <Table label="Audit trail" className="whitespace-nowrap">
              <TableHeader>
                <TableRow>
                  {["When", "By", "Action", "User", "Detail"].map((heading) => (
                    <TableHead key={heading}>{heading}</TableHead>
                  ))}
                </TableRow>
              </TableHeader>
              <TableBody>
                {actions.map(({ id, createdAt, adminEmail, action, targetEmail, detail }) => (
                  <TableRow key={id}>
                    <TableCell className="tabular-nums">{formatDateTime(createdAt)}</TableCell>
                    <TableCell className={WRAPS}>{adminEmail ?? <code>ADMIN_EMAILS</code>}</TableCell>
                    <TableCell className="font-medium">{ACTIONS[action]}</TableCell>
                    <TableCell className={WRAPS}>{targetEmail}</TableCell>
                    <TableCell className={WRAPS}>{detail}</TableCell>
                  </TableRow>
                ))}
              </TableBody>
            </Table>
          )
        }
      </QueryView>
      <ShowOlder query={query} what="entries" />
    </Card>
  );
}
