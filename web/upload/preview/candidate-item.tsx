import { Check } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { cellsOf } from "../../../src/core/assessment/figures/figures.ts";
import { isMoney, METRICS } from "../../../src/core/metrics/catalogue.ts";
import { formatNumber, formatQuantity } from "../../../src/core/metrics/format.ts";
import { unitChoices } from "../../../src/core/metrics/unit-choices.ts";
import type { Candidate } from "../../../src/core/reading/model/types.ts";
import type { FigurePick } from "../../report/file/answers.ts";
import { CellLinks } from "../../report/trace/trace.tsx";
import { Badge } from "../../ui/badge.tsx";
import { Button } from "../../ui/button.tsx";
import { plural } from "../../ui/format.ts";
import { Input, Select } from "../../ui/input.tsx";
import type { CandidateRow } from "./candidate-rows.ts";
import { YEAR_INPUT } from "./confirm.ts";

const LINE = "flex flex-wrap items-center justify-between gap-x-6 gap-y-2";
const QUANTITY = "font-semibold tabular-nums";

interface CandidateItemProps {
  row: CandidateRow;
  onAccept: (pick: FigurePick) => void;
  onUndo: (pick: FigurePick) => void;
}

/** Shows a metric's accepted figure, or else its best candidate with a button to see the others. */
export function CandidateItem({
  row: { metric, candidates, pick, fact },
  onAccept,
  onUndo,
}: CandidateItemProps): ReactNode {
  const [showOthers, setShowOthers] = useState(false);
  // The Accept button disappears when it is pressed, so move the keyboard focus to the Undo button.
  const [isJustAccepted, setJustAccepted] = useState(false);
  const accept = (chosen: FigurePick): void => {
    setJustAccepted(true);
    onAccept(chosen);
  };
  const { label } = METRICS[metric];
  if (pick) {
    const picked = fact?.origin === "picked" ? fact : undefined;
    return (
      <li className={`${LINE} px-4 py-3`}>
        <p className="min-w-0 flex-1 basis-64">
          <span className="font-medium">{label}</span> <span className="text-muted-foreground">{pick.period}</span>{" "}
          {picked && <CellLinks cells={cellsOf([picked])} max={1} />}
        </p>
        <div className="ml-auto flex items-center gap-3">
          <Badge tone="success">
            <Check aria-hidden /> Accepted
          </Badge>
          {picked && <span className={QUANTITY}>{formatQuantity(picked)}</span>}
          <Button
            variant="ghost"
            size="sm"
            autoFocus={isJustAccepted}
            aria-label={`Undo ${label}, ${pick.period}`}
            onClick={() => onUndo(pick)}
          >
            Undo
          </Button>
        </div>
      </li>
    );
  }
  const others = candidates.length - 1;
  return (
    <li className="space-y-2 px-4 py-3">
      {candidates.slice(0, showOthers ? undefined : 1).map((candidate, index) => (
        <div
          key={`${candidate.cell} ${candidate.period} ${candidate.value}`}
          className={index > 0 ? "border-l-2 pl-3" : undefined}
        >
          <CandidateForm candidate={candidate} onAccept={accept} />
        </div>
      ))}
      {(fact || others > 0) && (
        <p className="space-x-2 text-muted-foreground text-xs">
          {fact && <span>Accepting replaces the {formatQuantity(fact)} that was read.</span>}
          {others > 0 && (
            <button
              type="button"
              className="link"
              aria-expanded={showOthers}
              onClick={() => setShowOthers(!showOthers)}
            >
              {showOthers ? "Hide" : "Show"} {plural(others, "alternative")}
            </button>
          )}
        </p>
      )}
    </li>
  );
}

/**
 * Asks for the year or the unit if the file gives none. No value is preselected, so that none is accepted by accident.
 */
function CandidateForm({
  candidate,
  onAccept,
}: {
  candidate: Candidate;
  onAccept: (pick: FigurePick) => void;
}): ReactNode {
  const { metric, period, unit, value, cell, label, reason } = candidate;
  const name = METRICS[metric].label;
  const quantity = unit === null ? formatNumber(value) : formatQuantity(candidate);
  function accept(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    onAccept({ metric, period: period ?? String(form.get("period")), cell, unit: form.get("unit")?.toString() });
  }
  return (
    <form className={LINE} onSubmit={accept}>
      <div className="min-w-0 flex-1 basis-64">
        <p>
          <span className="font-medium">{name}</span> <span className="text-muted-foreground">{period}</span>
        </p>
        <p className="wrap-anywhere mt-0.5 text-[0.8125rem]">
          {label && <span className="mr-1.5">“{label}”</span>}
          <CellLinks cells={cellsOf([candidate])} max={1} />
        </p>
        <p className="wrap-anywhere mt-0.5 text-muted-foreground text-xs">{reason}</p>
      </div>
      <div className="ml-auto flex flex-wrap items-center justify-end gap-x-3 gap-y-2">
        <span className={QUANTITY}>{quantity}</span>
        {unit === null && (
          <Select name="unit" aria-label={`Unit of ${name}`} required defaultValue="" className="h-8 w-32">
            <option value="" disabled>
              {isMoney(metric) ? "Currency…" : "Unit…"}
            </option>
            {unitChoices(metric).map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </Select>
        )}
        {period === null && (
          <Input
            name="period"
            aria-label={`Year of ${name}`}
            placeholder="Year"
            required
            {...YEAR_INPUT}
            className="h-8 w-18"
          />
        )}
        <Button type="submit" variant="outline" size="sm" aria-label={`Accept ${quantity} as ${name}`}>
          Accept
        </Button>
      </div>
    </form>
  );
}
