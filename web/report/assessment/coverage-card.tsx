import { Check, ChevronRight, Minus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { DisclosureCoverage, StandardCoverage } from "../../../src/core/assessment/model/types.ts";
import { Card, CardHeader } from "../../ui/card.tsx";
import { cn } from "../../ui/cn.ts";
import { CellLinks } from "../trace/trace.tsx";

export function CoverageCard({ standards }: { standards: StandardCoverage[] }): ReactNode {
  const gaps = standards.filter(({ covered }) => !covered);
  const missing = gaps.length > 0 ? ` Nothing on ${gaps.map(({ title }) => title.toLowerCase()).join(", ")}.` : "";
  return (
    <Card id="coverage">
      <CardHeader
        title="GRI coverage"
        description={`The report covers ${standards.length - gaps.length} of ${standards.length} standards.${gaps.length < standards.length ? missing : ""}`}
      />
      <div className="divide-y">
        {standards.map((standard) => (
          <Standard key={standard.standard} {...standard} />
        ))}
      </div>
    </Card>
  );
}

// This does not use <details>, because some browsers leave its closed content out when printing.
function Standard({ standard, title, covered, disclosures }: StandardCoverage): ReactNode {
  const [open, setOpen] = useState(false);
  const figures = disclosures.filter(({ quantitative }) => quantitative);
  const reported = figures.filter((disclosure) => disclosure.covered).length;
  const withoutFigures = disclosures.some((disclosure) => disclosure.covered)
    ? "No figures"
    : covered
      ? "Mentioned"
      : "Not covered";
  return (
    <div className="break-inside-avoid">
      <button
        type="button"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        className="flex w-full items-center gap-x-3 px-4 py-2.5 text-left hover:bg-muted/50 focus-visible:-outline-offset-2"
      >
        <ChevronRight className={cn("size-4 shrink-0 text-muted-foreground print:hidden", open && "rotate-90")} />
        <span className="min-w-0 flex-1">
          <span className="mr-2 text-muted-foreground tabular-nums">{standard}</span>{" "}
          <span className="font-medium">{title}</span>
        </span>
        <span aria-hidden className="hidden gap-0.5 sm:flex">
          {figures.map(({ code, covered }) => (
            <span
              key={code}
              title={code}
              className={cn("h-2.5 w-4 rounded-xs", covered ? "bg-primary" : "bg-border")}
            />
          ))}
        </span>
        <span className={cn("w-20 shrink-0 text-right text-xs tabular-nums", !covered && "text-muted-foreground")}>
          {reported > 0 ? `${reported} of ${figures.length}` : withoutFigures}
        </span>
      </button>
      <ul className={cn("px-4 pb-2.5 text-[0.8125rem] sm:pl-11", !open && "hidden print:block")}>
        {disclosures.map((disclosure) => (
          <Disclosure key={disclosure.code} {...disclosure} />
        ))}
      </ul>
    </div>
  );
}

function Disclosure({ code, edition, title, successor, quantitative, covered, cells }: DisclosureCoverage): ReactNode {
  const Icon = covered ? Check : Minus;
  const remarks = [
    edition,
    successor && `${successor.code} (${successor.edition}) from 2027`,
    !quantitative && "answered in words",
  ];
  return (
    <li className={cn("flex gap-2 py-1 print:py-0", !quantitative && !covered && "print:hidden")}>
      <Icon className={cn("mt-0.5 size-4 shrink-0", covered ? "text-primary" : "text-muted-foreground")} aria-hidden />
      <span className="w-14 shrink-0 whitespace-nowrap tabular-nums">{code}</span>
      <span className="flex min-w-0 flex-1 flex-wrap items-start justify-between gap-x-3 gap-y-1">
        <span className={cn("flex-1 basis-48", !covered && "text-muted-foreground")}>
          {title}
          <span className="sr-only">{covered ? ", reported" : ", not reported"}</span>{" "}
          <span className="text-muted-foreground text-xs">· {remarks.filter(Boolean).join(" · ")}</span>
        </span>
        <CellLinks cells={cells} max={2} />
      </span>
    </li>
  );
}
