import { Link } from "@tanstack/react-router";
import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { countryName } from "../../../src/core/companies/countries.ts";
import { sectorName } from "../../../src/core/companies/sectors.ts";
import { plural } from "../../../src/core/metrics/format.ts";
import { ORIGIN_LABELS } from "../../../src/core/metrics/origins.ts";
import type { CompanyView, Figure } from "../../../src/features/companies/schemas.ts";
import { whyLeftOut } from "../../../src/features/counting/figures.ts";
import { cn } from "../../ui/cn.ts";

/** The classes of a cell's second line. */
export const NOTE = "block font-normal text-muted-foreground text-xs";

interface CompanyLinkProps {
  id: string;
  className?: string;
  children: ReactNode;
}

export function CompanyLink({ id, className, children }: CompanyLinkProps): ReactNode {
  return (
    <Link to="/investor/companies/$id" params={{ id }} className={cn("wrap-anywhere hover:underline", className)}>
      {children}
    </Link>
  );
}

/** "Manufacturing · Germany". */
export function sectorAndCountry({ sector, country }: Pick<CompanyView, "sector" | "country">): string {
  return [sector && sectorName(sector), country && countryName(country)].filter(Boolean).join(" · ");
}

/** One word for how a figure came to be, where it was not simply read from the file. */
export const ORIGIN_WORDS = { read: null, picked: "picked", entered: "typed in", calculated: "calculated" } as const;

/** Why a figure is in no total, in two words. */
export function caveatOf(figure: Figure): string | null {
  const reason = whyLeftOut(figure);
  return reason && { noUnit: "no unit", partYear: plural(figure.months ?? 12, "month") }[reason];
}

/** A figure that opens its own report at its cell. */
export function FigureLink({ figure, children }: { figure: Figure; children: ReactNode }): ReactNode {
  const { reportId, cell, origin, severity } = figure;
  const isLeftOut = whyLeftOut(figure) !== null;
  return (
    <Link
      to="/reports/$id"
      params={{ id: reportId }}
      search={{ cell: cell || undefined }}
      preload={false}
      title={[ORIGIN_LABELS[origin], cell, isLeftOut && "left out of the total"].filter(Boolean).join(", ")}
      className={cn(
        "hover:underline",
        isLeftOut && "text-muted-foreground",
        severity === "error" && "text-destructive",
      )}
    >
      {severity === "error" && <CircleAlert role="img" aria-label="Fails a check:" className="mr-1 inline size-3" />}
      {children}
    </Link>
  );
}

/** Keeps a table's first column visible while the table scrolls sideways. */
export const PINNED = "sticky left-0 z-[1] bg-card";
