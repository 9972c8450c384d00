import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { METRICS } from "../../../src/core/metrics/catalogue.ts";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import type { Line, LineId } from "../../../src/core/reading/model/types.ts";
import { onSheet } from "../../../src/core/spreadsheet/cells.ts";
import type { LineSuggestion } from "../../../src/features/assistant/suggestions/proposals.ts";
import { api, unwrap } from "../../lib/api.ts";
import { useSession } from "../../lib/session.ts";
import type { LineAnswer } from "../../report/file/answers.ts";
import { Button } from "../../ui/button.tsx";
import { plural } from "../../ui/format.ts";
import { ErrorState } from "../../ui/states.tsx";

interface SuggestionsProps {
  previewId: string;
  confirmations: Confirmations;
  lines: Line[];
  onAccept: (answers: LineAnswer[]) => void;
}

function toAnswer({ line, metric, unit }: LineSuggestion): LineAnswer {
  return { lines: [line], metric, ...(unit && { unit }) };
}

/**
 * Gemini's suggestions for unread lines. Nothing is sent to Gemini until the user asks, and a suggestion has no effect
 * until the user confirms it.
 */
export function Suggestions({ previewId, confirmations, lines, onAccept }: SuggestionsProps): ReactNode {
  const { features } = useSession();
  const [proposals, setProposals] = useState<LineSuggestion[]>([]);
  const [considered, setConsidered] = useState<LineId[]>([]);
  const [dismissed, setDismissed] = useState<LineId[]>([]);
  const asking = useMutation({
    mutationFn: (ids: LineId[]) =>
      unwrap(
        api.previews[":previewId"].suggestions.$post({ param: { previewId }, json: { confirmations, lines: ids } }),
      ),
    onSuccess(answer) {
      setProposals((earlier) => [...earlier, ...answer.suggestions]);
      setConsidered((earlier) => [...earlier, ...answer.considered]);
    },
  });

  const open = lines.filter(({ status, needs }) => status !== "ignored" && needs.some((need) => need !== "period"));
  if (!features.gemini || open.length === 0) return null;
  const unasked = open.filter(({ id }) => !considered.includes(id)).map(({ id }) => id);
  const answered = new Set(confirmations.answers?.flatMap((answer) => answer.lines));
  const shown = proposals.flatMap((proposal) => {
    const line = open.find(({ id }) => id === proposal.line);
    return line && !answered.has(line.id) && !dismissed.includes(line.id) ? [{ line, proposal }] : [];
  });

  let status = `${plural(open.length, "line")} could not be read in full. Gemini can propose a metric and a unit; the labels then go to Google, and the figures do not.`;
  if (shown.length > 0)
    status =
      "Gemini's proposals can be wrong, and count only once you confirm them. The value always comes from the cell.";
  else if (unasked.length === 0)
    status = `Gemini has no ${proposals.length > 0 ? "further " : ""}proposal. You can still map a line yourself.`;
  return (
    <section aria-label="Suggestions from Gemini" className="space-y-3 border-b bg-muted/50 px-4 py-3 text-[0.8125rem]">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <p role="status" className="min-w-0 flex-1 basis-64 text-muted-foreground">
          {status}
        </p>
        {unasked.length > 0 && (
          <Button
            variant="outline"
            size="sm"
            pending={asking.isPending}
            onClick={() => asking.mutate(unasked.slice(0, 1000))}
          >
            {considered.length > 0 ? `Ask about ${plural(unasked.length, "more line")}` : "Ask Gemini for suggestions"}
          </Button>
        )}
        {shown.length > 1 && (
          <Button variant="outline" size="sm" onClick={() => onAccept(shown.map(({ proposal }) => toAnswer(proposal)))}>
            Confirm all {shown.length}
          </Button>
        )}
      </div>
      <ErrorState error={asking.error} />
      {shown.length > 0 && (
        <ul className="divide-y rounded-lg border bg-card">
          {shown.map(({ line, proposal }) => (
            <li key={line.id} className="flex flex-wrap items-center gap-x-4 gap-y-1.5 px-3 py-2">
              <p className="wrap-anywhere min-w-0 flex-1 basis-44">
                {line.label}
                <span className="block text-muted-foreground text-xs tabular-nums">
                  {onSheet(line.sample.sheet, line.sample.cell)}: {line.sample.text} {line.unit}
                </span>
              </p>
              <p className="min-w-0 flex-1 basis-44">
                <span className="font-medium">{METRICS[proposal.metric].label}</span>
                <span className="block text-muted-foreground text-xs">
                  {proposal.unit ? `in ${proposal.unit}` : "no unit proposed"}
                </span>
              </p>
              <div className="flex gap-1">
                <Button size="sm" aria-label={`Confirm ${line.label}`} onClick={() => onAccept([toAnswer(proposal)])}>
                  Confirm
                </Button>
                <Button
                  variant="ghost"
                  size="sm"
                  aria-label={`Dismiss ${line.label}`}
                  onClick={() => setDismissed([...dismissed, line.id])}
                >
                  Dismiss
                </Button>
              </div>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
