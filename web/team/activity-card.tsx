import { useInfiniteQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api, unwrap } from "../lib/api.ts";
import { Card, CardHeader } from "../ui/card.tsx";
import { formatDateTime } from "../ui/format.ts";
import { ShowOlder } from "../ui/paging.tsx";
import { EmptyState, QueryView } from "../ui/states.tsx";

export function ActivityCard(): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ["team", "activity"],
    queryFn: ({ pageParam }) => unwrap(api.team.activity.$get({ query: { cursor: pageParam } })),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    staleTime: 0,
  });
  return (
    <Card>
      <CardHeader title="Activity" description="Who did what, newest first." />
      <QueryView query={query}>
        {({ pages }) => {
          const lines = pages.flatMap((page) => page.activity);
          if (lines.length === 0) return <EmptyState title="Nothing has happened yet" />;
          return (
            <ol aria-label="Activity" className="divide-y">
              {lines.map(({ id, actor, summary, path, createdAt }) => (
                <li key={id} className="flex flex-col gap-x-4 gap-y-0.5 px-4 py-2.5 sm:flex-row sm:items-baseline">
                  <p className="wrap-anywhere min-w-0 flex-1">
                    {actor.kind === "key" && "The key "}
                    <span className="font-medium">{actor.name}</span>{" "}
                    {path && path !== "/team" ? (
                      <Link
                        to={path}
                        className="underline decoration-border underline-offset-4 hover:decoration-current"
                      >
                        {summary}
                      </Link>
                    ) : (
                      summary
                    )}
                  </p>
                  <time dateTime={createdAt} className="whitespace-nowrap text-muted-foreground text-xs tabular-nums">
                    {formatDateTime(createdAt)}
                  </time>
                </li>
              ))}
            </ol>
          );
        }}
      </QueryView>
      <ShowOlder query={query} what="activity" />
    </Card>
  );
}
