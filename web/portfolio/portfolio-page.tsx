import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Link, useNavigate, useSearch } from "@tanstack/react-router";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { plural } from "../../src/core/metrics/format.ts";
import type { Portfolio } from "../../src/features/portfolio/schemas.ts";
import { api, unwrap } from "../lib/api.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { DropdownMenu, DropdownMenuItem } from "../ui/dropdown-menu.tsx";
import { Select } from "../ui/input.tsx";
import { PageHeader } from "../ui/page-header.tsx";
import { EmptyState, QueryView } from "../ui/states.tsx";
import { Tabs, TabsContent, TabsList, TabsTrigger } from "../ui/tabs.tsx";
import { Absent } from "./absent.tsx";
import { CoverageMap } from "./coverage-map.tsx";
import { Headlines } from "./headlines.tsx";
import { SupplierTable } from "./supplier-table.tsx";
import { TotalsView } from "./totals-view.tsx";

const VIEWS = { suppliers: "Suppliers", totals: "Totals and trends", coverage: "GRI coverage" };

type Show = (change: { period?: string; view?: string; metric?: string }) => void;

export function PortfolioPage(): ReactNode {
  const search = useSearch({ strict: false });
  const navigate = useNavigate();
  const show: Show = (change) => navigate({ to: ".", search: { ...search, ...change }, resetScroll: false });
  const period = /^(19|20)\d\d$/.test(search.period ?? "") ? search.period : undefined;
  const query = useQuery({
    queryKey: ["portfolio", period],
    queryFn: (): Promise<Portfolio> => unwrap(api.portfolio.$get({ query: { period } })),
    placeholderData: keepPreviousData,
  });
  const view = Object.keys(VIEWS).find((name) => name === search.view) ?? "suppliers";

  return (
    <>
      <PageHeader
        title="Portfolio"
        description="Each supplier's newest sealed report on the year, side by side. Every figure opens at its cell."
        actions={
          query.data?.period && <Actions portfolio={query.data} period={period ?? query.data.period} show={show} />
        }
      />
      <QueryView query={query}>
        {(portfolio) => (
          <div aria-busy={query.isPlaceholderData} className="space-y-6 aria-busy:opacity-60">
            {portfolio.suppliers.length === 0 ? (
              <Nothing portfolio={portfolio} />
            ) : (
              <>
                <Headlines portfolio={portfolio} onOpen={(metric) => show({ view: "totals", metric })} />
                <Tabs value={view} onValueChange={(chosen) => show({ view: chosen })}>
                  <TabsList aria-label="Views of the portfolio">
                    {Object.entries(VIEWS).map(([name, label]) => (
                      <TabsTrigger key={name} value={name}>
                        {label}
                      </TabsTrigger>
                    ))}
                  </TabsList>
                  <TabsContent value="suppliers">
                    <SupplierTable portfolio={portfolio} />
                  </TabsContent>
                  <TabsContent value="totals">
                    <TotalsView portfolio={portfolio} metric={search.metric} onPick={(metric) => show({ metric })} />
                  </TabsContent>
                  <TabsContent value="coverage">
                    <CoverageMap suppliers={portfolio.suppliers} />
                  </TabsContent>
                </Tabs>
              </>
            )}
            <Absent portfolio={portfolio} />
          </div>
        )}
      </QueryView>
    </>
  );
}

function Actions({ portfolio, period, show }: { portfolio: Portfolio; period: string; show: Show }): ReactNode {
  const known = portfolio.periods.some((year) => year.period === period);
  const periods = known ? portfolio.periods : [{ period, suppliers: 0 }, ...portfolio.periods];
  const formats = { xlsx: "Excel workbook (xlsx)", csv: "One row per figure (CSV)" };
  return (
    <>
      <Select aria-label="Year" value={period} onChange={(event) => show({ period: event.target.value })}>
        {periods.map((year) => (
          <option key={year.period} value={year.period}>
            {year.period} · {plural(year.suppliers, "supplier")}
          </option>
        ))}
      </Select>
      <DropdownMenu
        trigger={
          <Button variant="outline" disabled={portfolio.suppliers.length === 0}>
            <Download aria-hidden /> Export
          </Button>
        }
      >
        {Object.entries(formats).map(([format, label]) => (
          <DropdownMenuItem key={format} asChild>
            <a href={`/api/portfolio/export?${new URLSearchParams({ period, format })}`} download>
              {label}
            </a>
          </DropdownMenuItem>
        ))}
      </DropdownMenu>
    </>
  );
}

function Nothing({ portfolio }: { portfolio: Portfolio }): ReactNode {
  const toRequests = (
    <Button asChild>
      <Link to="/investor/dashboard">Request figures</Link>
    </Button>
  );
  return (
    <Card>
      {portfolio.periods.length > 0 ? (
        <EmptyState title={`No figures for ${portfolio.period}`} action={toRequests}>
          Choose another year above, or ask your suppliers for this one.
        </EmptyState>
      ) : (
        <EmptyState title="No figures yet" action={toRequests}>
          Send a supplier a link. Once it seals its spreadsheet, its figures appear here beside the others.
        </EmptyState>
      )}
    </Card>
  );
}
