import { useQuery } from "@tanstack/react-query";
import { useNavigate, useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api, unwrap } from "../lib/api.ts";
import { Badge } from "../ui/badge.tsx";
import { Card } from "../ui/card.tsx";
import { PageHeader } from "../ui/page-header.tsx";
import { QueryView } from "../ui/states.tsx";
import { Tabs, TabsContent, TabsList, TabsTrigger } from "../ui/tabs.tsx";
import { AuditTrail } from "./audit-trail.tsx";
import { FailedJobs } from "./failed-jobs.tsx";
import { IntegrityFailures, integrityQuery } from "./integrity-failures.tsx";
import { Notices } from "./notices.tsx";
import { Users } from "./users.tsx";

export function AdminPage(): ReactNode {
  const { tab } = useSearch({ strict: false });
  const navigate = useNavigate();
  const overview = useQuery({ queryKey: ["admin", "overview"], queryFn: () => unwrap(api.admin.overview.$get()) });
  const integrity = useQuery(integrityQuery);
  const tabs = [
    { value: "users", label: "Users", Panel: Users },
    { value: "jobs", label: "Failed jobs", Panel: FailedJobs, problemCount: overview.data?.failedJobs },
    { value: "integrity", label: "Integrity", Panel: IntegrityFailures, problemCount: integrity.data?.failures.length },
    { value: "trail", label: "Audit trail", Panel: AuditTrail },
  ];
  return (
    <>
      <PageHeader title="Admin" description="Everything that you change here goes into the audit trail." />
      <Notices notices={overview.data?.notices ?? []} />
      <Card className="mb-5">
        <QueryView query={overview}>
          {({ users, reports }) => (
            <dl className="grid grid-cols-3 gap-4 p-4 md:grid-cols-5">
              <Count label="Users" value={users.total} />
              <Count label="Active" value={users.active} />
              <Count label="Banned" value={users.banned} />
              <Count label="Sealed reports" value={reports.sealed} />
              <Count label="Private checks" value={reports.privateChecks} />
            </dl>
          )}
        </QueryView>
      </Card>
      <Tabs
        value={tabs.find(({ value }) => value === tab)?.value ?? "users"}
        onValueChange={(value) => navigate({ to: "/admin", search: { tab: value }, replace: true, resetScroll: false })}
      >
        <TabsList aria-label="Admin sections">
          {tabs.map(({ value, label, problemCount }) => (
            <TabsTrigger key={value} value={value}>
              {label}
              {problemCount ? <Badge tone="error">{problemCount}</Badge> : null}
            </TabsTrigger>
          ))}
        </TabsList>
        {tabs.map(({ value, Panel }) => (
          <TabsContent key={value} value={value}>
            <Panel />
          </TabsContent>
        ))}
      </Tabs>
    </>
  );
}

function Count({ label, value }: { label: string; value: number }): ReactNode {
  return (
    <div>
      <dt className="text-muted-foreground text-xs">{label}</dt>
      <dd className="font-semibold text-xl tabular-nums">{value.toLocaleString("en")}</dd>
    </div>
  );
}
