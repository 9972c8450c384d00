import { type ReactNode, useState } from "react";
import type { Analysis } from "../../../src/core/assessment/model/types.ts";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import { withoutPick } from "../../report/file/answers.ts";
import { Card, CardHeader } from "../../ui/card.tsx";
import { plural } from "../../ui/format.ts";
import { Select } from "../../ui/input.tsx";
import { ShowMore } from "../../ui/paging.tsx";
import { CandidateItem } from "./candidate-item.tsx";
import { candidateRows, candidateYears } from "./candidate-rows.ts";
import { withPick } from "./confirm.ts";

const SHOWN_AT_FIRST = 5;

interface CandidatesCardProps {
  reading: Analysis;
  requestedYear: string | null | undefined;
  confirmations: Confirmations;
  onChange: (confirmations: Confirmations) => void;
}

/**
 * Lists the figures that the reader found but is not sure of. There can be hundreds, so it shows one year at a time.
 */
export function CandidatesCard({ reading, requestedYear, confirmations, onChange }: CandidatesCardProps): ReactNode {
  const [chosenYear, setChosenYear] = useState(requestedYear);
  const [showAll, setShowAll] = useState(false);
  const { picks = [] } = confirmations;
  const years = candidateYears(reading.candidates, picks);
  const year = years.find((each) => each === chosenYear) ?? years[0];
  const rows = candidateRows(reading, picks, year);
  if (rows.length === 0) return null;

  const shown = showAll ? rows : rows.slice(0, SHOWN_AT_FIRST);
  const yearChoice = years.length > 1 && (
    <Select
      aria-label="Year of the likely figures"
      value={year}
      onChange={(event) => setChosenYear(event.target.value)}
    >
      {years.map((each) => (
        <option key={each}>{each}</option>
      ))}
    </Select>
  );
  return (
    <Card id="candidates" aria-label="Likely figures">
      <CardHeader
        title="Likely figures"
        description="Aletheia is not sure of these, so none counts yet. Accept one only if it is the figure for the whole company."
        actions={yearChoice}
      />
      <ul className="divide-y">
        {shown.map((row) => (
          <CandidateItem
            key={`${row.metric} ${year}`}
            row={row}
            onAccept={(pick) => {
              setChosenYear(pick.period);
              onChange(withPick(confirmations, pick));
            }}
            onUndo={(pick) => onChange(withoutPick(confirmations, pick))}
          />
        ))}
      </ul>
      {shown.length < rows.length && (
        <ShowMore onClick={() => setShowAll(true)}>Show {plural(rows.length - shown.length, "more metric")}</ShowMore>
      )}
    </Card>
  );
}
