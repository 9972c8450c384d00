import { Link } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { plural } from "../../src/core/metrics/format.ts";
import type { Portfolio } from "../../src/features/portfolio/schemas.ts";

/** Lists the suppliers that have no figure for this year. The list can be long, so it is rendered only when opened. */
export function Absent({ portfolio: { absent, period } }: { portfolio: Portfolio }): ReactNode {
  const [open, setOpen] = useState(false);
  if (absent.length === 0) return null;
  return (
    <details className="text-[0.8125rem]" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="w-fit py-1 text-muted-foreground">
        {plural(absent.length, "supplier has", "suppliers have")} sent a report, but no figure
        {period && ` for ${period}`}
      </summary>
      <ul className="mt-2 grid gap-x-6 gap-y-2 pl-4 sm:grid-cols-2 lg:grid-cols-4">
        {open &&
          absent.map(({ reportId, supplierName }) => (
            <li key={reportId} className="truncate">
              <Link to="/reports/$id" params={{ id: reportId }} className="link">
                {supplierName}
              </Link>
            </li>
          ))}
      </ul>
    </details>
  );
}
