import { Link } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import type { GapCount } from "../../../src/core/frameworks/results/measure.ts";
import { plural } from "../../../src/core/metrics/format.ts";
import { useCanWrite } from "../../lib/session.ts";
import { Card, CardHeader } from "../../ui/card.tsx";
import { cn } from "../../ui/cn.ts";
import { ShowMore } from "../../ui/paging.tsx";
import { TextButton } from "../../ui/text-button.tsx";

const SHOWN_AT_FIRST = 5;

interface GapsCardProps {
  gaps: GapCount[];
  period: string;
  nouns?: [one: string, many: string];
  /** Narrows the page's list to the positions that have a gap. */
  onShow?: (gap: string) => void;
}

function NextStepLink({ fixIn, period }: Pick<GapCount, "fixIn"> & { period: string }): ReactNode {
  const link = { className: "link whitespace-nowrap print:hidden" };
  if (fixIn === "company")
    return (
      <Link to="/investor/companies" {...link}>
        Open companies
      </Link>
    );
  if (fixIn === "request")
    return (
      <Link to="/investor/portfolio" search={{ period, ask: "missing" }} {...link}>
        Ask for it
      </Link>
    );
  return (
    <Link
      to="/investor/portfolio/positions"
      search={{ period, open: fixIn === "rates" ? "settings" : undefined }}
      {...link}
    >
      {fixIn === "rates" ? "Enter rates" : "Open positions"}
    </Link>
  );
}

export function GapsCard({ gaps, period, nouns = ["position", "positions"], onShow }: GapsCardProps): ReactNode {
  const canWrite = useCanWrite();
  const [showsAll, setShowsAll] = useState(false);
  if (gaps.length === 0) return null;
  return (
    <Card>
      <CardHeader
        title="What is missing"
        description="A gap is left out of the results. It is never counted as zero."
      />
      <ul className="divide-y text-[0.8125rem]">
        {gaps.map(({ gap, problem, nextStep, fixIn, positions }, at) => (
          <li
            key={gap}
            className={cn(
              "flex items-baseline justify-between gap-4 px-4 py-2",
              at >= SHOWN_AT_FIRST && !showsAll && "not-print:hidden",
            )}
          >
            <p className="min-w-0">
              <span className="font-medium">{problem}.</span> <span className="text-muted-foreground">{nextStep}</span>{" "}
              {canWrite && <NextStepLink fixIn={fixIn} period={period} />}
            </p>
            {onShow ? (
              <TextButton
                className="shrink-0 tabular-nums"
                aria-label={`Show ${plural(positions, ...nouns)}: ${problem}`}
                onClick={() => onShow(gap)}
              >
                {plural(positions, ...nouns)}
              </TextButton>
            ) : (
              <span className="shrink-0 text-muted-foreground tabular-nums">{plural(positions, ...nouns)}</span>
            )}
          </li>
        ))}
      </ul>
      {gaps.length > SHOWN_AT_FIRST && !showsAll && (
        <ShowMore onClick={() => setShowsAll(true)}>Show all {gaps.length} gaps</ShowMore>
      )}
    </Card>
  );
}
