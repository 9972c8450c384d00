import { type ReactNode, useState } from "react";
import { describeUnread } from "../../../src/core/assessment/checks/little-read.ts";
import { cellOf } from "../../../src/core/assessment/figures/figures.ts";
import type { Analysis } from "../../../src/core/assessment/model/types.ts";
import { Card, CardHeader } from "../../ui/card.tsx";
import { ShowMore } from "../../ui/paging.tsx";
import { CellLinks } from "../trace/trace.tsx";
import { nameLine } from "./answers.ts";

const SHOWN_AT_FIRST = 8;
const SHOWN_NEXT = 50;

export function UnreadCard({ lines, lineCounts }: Pick<Analysis, "lines" | "lineCounts">): ReactNode {
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  const unread = lines.filter(({ status }) => status === "unread");
  if (!lineCounts?.unread || unread.length === 0) return null;
  const isPartial = unread.length < lineCounts.unread;
  return (
    <Card>
      <CardHeader
        title="Lines left unread"
        description={`${describeUnread(lineCounts)}. They may be on other subjects, or in words that Aletheia does not know.${isPartial ? " These are some of them." : ""}`}
      />
      <ul className="divide-y text-[0.8125rem]">
        {unread.slice(0, shown).map(({ id, label, sample }) => (
          <li key={id} className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1 px-4 py-2">
            <span className="wrap-anywhere min-w-0 flex-1 basis-48">{label || nameLine(id)}</span>
            <CellLinks cells={[cellOf(sample)]} />
          </li>
        ))}
      </ul>
      {unread.length > shown && <ShowMore onClick={() => setShown(shown + SHOWN_NEXT)}>Show more lines</ShowMore>}
    </Card>
  );
}
