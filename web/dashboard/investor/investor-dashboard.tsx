import { useMutation } from "@tanstack/react-query";
import { Link, useNavigate, useSearch } from "@tanstack/react-router";
import { Link2, ListPlus, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { LinkList, LinkView } from "../../../src/features/links/schemas.ts";
import { api, unwrap } from "../../lib/api.ts";
import { Button } from "../../ui/button.tsx";
import { Card } from "../../ui/card.tsx";
import { PageHeader } from "../../ui/page-header.tsx";
import { ServerSearchBox } from "../../ui/search-box.tsx";
import { EmptyState, ErrorState, QueryView } from "../../ui/states.tsx";
import { Tabs, TabsContent, TabsList, TabsTrigger } from "../../ui/tabs.tsx";
import { type Filters, refreshLinks, useLinks } from "../links/links.ts";
import { CorrectionRequests } from "./correction-requests.tsx";
import { LinkTable } from "./link-table.tsx";
import { NewLinkAlert } from "./new-link-alert.tsx";
import { NewRequestDialog } from "./new-request.tsx";
import { Progress, UnmailedAlert } from "./overview.tsx";

const TABS = [
  { status: "pending", label: "Waiting", always: true },
  { status: "expired", label: "Overdue", always: true },
  { status: "used", label: "Submitted", always: true },
  { status: "unmailed", label: "Not mailed", always: false },
  { status: "revoked", label: "Revoked", always: false },
] as const;

/** The filters are kept in the URL, so that they are still set when the user comes back from a report. */
function useFilters(): [Filters, (change: Filters) => void] {
  const search = useSearch({ strict: false });
  const navigate = useNavigate();
  const filters = {
    status: TABS.find(({ status }) => status === search.status)?.status,
    period: /^(19|20)\d\d$/.test(search.period ?? "") ? search.period : undefined,
    q: search.q?.slice(0, 200) || undefined,
  };
  return [
    filters,
    (change) => navigate({ to: ".", search: { ...filters, ...change }, replace: true, resetScroll: false }),
  ];
}

export function InvestorDashboard(): ReactNode {
  const [filters, show] = useFilters();
  const query = useLinks(filters);
  const [asking, setAsking] = useState(false);
  const [fresh, setFresh] = useState<LinkView | null>(null);
  function onCreated(link: LinkView): void {
    setFresh(link);
    void refreshLinks();
  }
  const quickLink = useMutation({
    mutationFn: () => unwrap(api.links.$post({ json: {} })),
    onSuccess: ({ link }) => onCreated(link),
  });
  const latest = query.data?.links.find(({ id }) => id === fresh?.id) ?? fresh;
  return (
    <>
      <PageHeader
        title="Requests"
        description="Ask suppliers for their figures with one-time links, and see who has answered."
        actions={
          <>
            <Button variant="outline" pending={quickLink.isPending} onClick={() => quickLink.mutate()}>
              {!quickLink.isPending && <Link2 />} Create a link
            </Button>
            <Button variant="outline" onClick={() => setAsking(true)}>
              <Plus /> Request from one supplier
            </Button>
            <Button asChild>
              <Link to="/investor/bulk-request">
                <ListPlus /> Request from a list
              </Link>
            </Button>
          </>
        }
      />
      <div className="space-y-4">
        <ErrorState error={quickLink.error} />
        {latest?.status === "pending" && <NewLinkAlert key={latest.id} link={latest} onClose={() => setFresh(null)} />}
        <QueryView query={query}>
          {(list) =>
            totalOf(list) === 0 && list.periods.length === 0 && !filters.period ? (
              <FirstSteps />
            ) : (
              <>
                <Progress list={list} filters={filters} show={show} />
                <UnmailedAlert list={list} filters={filters} show={show} />
                <CorrectionRequests requests={list.correctionRequests} />
                <Tabs
                  value={filters.status ?? "all"}
                  onValueChange={(tab) => show({ status: TABS.find(({ status }) => status === tab)?.status })}
                >
                  <div className="flex flex-wrap items-end gap-x-6 gap-y-3">
                    <StatusTabs list={list} current={filters.status} />
                    <ServerSearchBox
                      label="Search suppliers"
                      value={filters.q ?? ""}
                      onSearch={(q) => show({ q: q || undefined })}
                    />
                  </div>
                  <TabsContent value={filters.status ?? "all"}>
                    <LinkTable key={JSON.stringify(filters)} query={query} filters={filters} show={show} />
                  </TabsContent>
                </Tabs>
              </>
            )
          }
        </QueryView>
      </div>
      {asking && <NewRequestDialog period={filters.period} onCreated={onCreated} onClose={() => setAsking(false)} />}
    </>
  );
}

function totalOf({ counts }: LinkList): number {
  return counts.pending + counts.expired + counts.used + counts.revoked;
}

function StatusTabs({ list, current }: { list: LinkList; current: Filters["status"] }): ReactNode {
  const tabs = TABS.filter(({ status, always }) => always || list.counts[status] > 0 || status === current);
  const counted = tabs.map(({ status, label }) => ({ value: status, label, count: list.counts[status] }));
  return (
    <TabsList aria-label="Status" className="min-w-0 flex-1 basis-96">
      {[{ value: "all", label: "All", count: totalOf(list) }, ...counted].map(({ value, label, count }) => (
        <TabsTrigger key={value} value={value}>
          {label}{" "}
          <span className="font-normal text-muted-foreground text-xs tabular-nums">{count.toLocaleString("en")}</span>
        </TabsTrigger>
      ))}
    </TabsList>
  );
}

function FirstSteps(): ReactNode {
  const start = (
    <Button asChild variant="outline">
      <Link to="/investor/bulk-request">Paste your supplier list</Link>
    </Button>
  );
  return (
    <Card>
      <EmptyState title="No requests yet" action={start}>
        Each supplier gets a link that works once, and uploads the spreadsheet that it already has. You see here who has
        answered, and who needs a reminder.
      </EmptyState>
    </Card>
  );
}
