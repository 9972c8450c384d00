import { type ReactNode, useState } from "react";
import { severityOf } from "../../../src/core/assessment/findings.ts";
import type { AssessedFinding } from "../../../src/core/assessment/model/types.ts";
import { METRICS } from "../../../src/core/metrics/catalogue.ts";
import { formatQuantity } from "../../../src/core/metrics/format.ts";
import type { Fact } from "../../../src/core/reading/model/types.ts";
import { onSheet } from "../../../src/core/spreadsheet/cells.ts";
import { Alert } from "../../ui/alert.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { describeConversion, formatConverted } from "./conversion.ts";
import { Sheet } from "./sheet.tsx";
import type { SheetSource } from "./use-sheet.ts";

export type Traced = { fact: Fact } | { cells: string[]; at?: number };

interface TraceDialogProps {
  traced: Traced;
  source: SheetSource;
  findings: AssessedFinding[];
  onClose: () => void;
}

export function TraceDialog({ traced, source, findings, onClose }: TraceDialogProps): ReactNode {
  const fact = "fact" in traced ? traced.fact : null;
  const cells = "cells" in traced ? traced.cells : traced.fact.sources.map(({ sheet, cell }) => onSheet(sheet, cell));
  const [at, setAt] = useState("cells" in traced ? (traced.at ?? 0) : 0);
  const title = fact ? `${METRICS[fact.metric].label}, ${fact.period}` : `In the file: ${cells[at]}`;
  return (
    <Dialog open onClose={onClose} title={title} className="max-w-3xl">
      {fact && <Derivation fact={fact} />}
      {(fact || cells.length > 1) && (
        <ul aria-label="Cells" className="mb-3 flex max-h-28 flex-wrap gap-1.5 overflow-y-auto p-0.5">
          {cells.map((cell, index) => {
            const { text, rule } = fact?.sources[index] ?? {};
            return (
              <li key={index} className="max-w-full">
                <button
                  type="button"
                  aria-pressed={index === at}
                  onClick={() => setAt(index)}
                  className="max-w-full rounded border px-2 py-1 text-left text-xs hover:border-primary aria-pressed:border-primary aria-pressed:bg-primary-soft"
                >
                  <span className="font-mono text-primary">{cell}</span>
                  {(rule || text) && <span className="ml-2">{rule || `“${text}”`}</span>}
                </button>
              </li>
            );
          })}
        </ul>
      )}
      <div className="overflow-hidden rounded-md border">
        <Sheet
          key={at}
          source={source}
          marks={cells.map((cell) => ({ cell, tone: /:[^!]*$/.test(cell) ? "range" : "read" }))}
          start={cells[at]}
          traced
        />
      </div>
      {findings
        .filter((finding) => fact && severityOf(fact, [finding]))
        .slice(0, 3)
        .map(({ id, severity, message, explanation }) => (
          <Alert key={id} tone={severity === "note" ? "neutral" : severity} className="mt-3 text-[0.8125rem]">
            {message}
            {explanation && <p className="mt-1 whitespace-pre-line">The supplier explains: {explanation}</p>}
          </Alert>
        ))}
    </Dialog>
  );
}

function Derivation({ fact }: { fact: Fact }): ReactNode {
  const { basis, months } = fact;
  const { disclosure } = METRICS[fact.metric];
  const exact = formatQuantity(fact, formatConverted);
  const sum = fact.sources.some(({ rule }) => rule)
    ? "The sum of the rows named below; others in the range are left out"
    : "The sum of the cells below";
  return (
    <>
      <p className="-mt-2 font-semibold text-2xl tabular-nums tracking-tight">{exact}</p>
      <dl className="my-3 grid grid-cols-[auto_1fr] gap-x-5 gap-y-1 text-[0.8125rem] [&>dt]:text-muted-foreground">
        <dt>Basis</dt>
        <dd>
          {basis === "sum" ? sum : "Stated in the file"}
          {months !== undefined && `, for ${months} of 12 months`}
        </dd>
        <dt>Conversion</dt>
        <dd className="tabular-nums">{describeConversion(fact)}</dd>
        {fact.origin === "picked" && (
          <>
            <dt>Origin</dt>
            <dd>Picked by the person who uploaded the file</dd>
          </>
        )}
        {disclosure && (
          <>
            <dt>Disclosure</dt>
            <dd>GRI {disclosure}</dd>
          </>
        )}
      </dl>
    </>
  );
}
