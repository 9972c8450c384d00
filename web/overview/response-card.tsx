import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { formatShare, plural } from "../../src/core/metrics/format.ts";
import type { Overview } from "../../src/features/overview/schemas.ts";
import { useCanWrite } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { cn } from "../ui/cn.ts";
import { EmptyState } from "../ui/states.tsx";

const PARTS = [
  { state: "answered", label: "Answered", status: "used", colour: "bg-primary" },
  { state: "withoutYear", label: "Answered, but not for this year", status: "used", colour: "bg-warning" },
  { state: "waiting", label: "Waiting", status: "waiting", colour: "bg-input/45" },
  { state: "overdue", label: "Overdue", status: "overdue", colour: "bg-destructive" },
] as const;

export function ResponseCard({ overview: { period, response } }: { overview: Overview }): ReactNode {
  const request = useCanWrite() && (
    <Button asChild variant="outline">
      <Link to="/investor/request" search={{ period }}>
        Request figures
      </Link>
    </Button>
  );
  const parts = PARTS.filter(({ state }) => response[state] > 0);
  return (
    <Card aria-label="Response rate">
      <CardHeader title="Response rate" />
      {response.asked === 0 ? (
        <EmptyState title={`Nobody was asked for ${period}`} action={request} />
      ) : (
        <div className="p-4">
          <p className="font-semibold text-3xl tabular-nums tracking-tight">
            {formatShare(response.answered / response.asked)}
          </p>
          <p className="mt-1 text-[0.8125rem] text-muted-foreground">
            {response.answered.toLocaleString("en")} of {plural(response.asked, "company", "companies")} asked for{" "}
            {period}
          </p>
          <div aria-hidden className="mt-4 flex h-2 gap-0.5 overflow-hidden rounded-full">
            {parts.map(({ state, colour }) => (
              <div key={state} className={cn("min-w-1", colour)} style={{ flexGrow: response[state] }} />
            ))}
          </div>
          <ul className="-mx-2 mt-3 text-[0.8125rem]">
            {parts.map(({ state, label, status, colour }) => (
              <li key={state}>
                <Link
                  to="/investor/dashboard"
                  search={{ status, period }}
                  className="flex items-center gap-2 rounded px-2 py-1.5 hover:bg-muted"
                >
                  <span className={cn("size-2 rounded-full", colour)} />
                  {label}{" "}
                  <span className="ml-auto font-medium tabular-nums">{response[state].toLocaleString("en")}</span>
                </Link>
              </li>
            ))}
          </ul>
        </div>
      )}
    </Card>
  );
}
