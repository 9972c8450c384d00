import type { ReactNode } from "react";
import type { AssessedFinding } from "../../../src/core/assessment/model/types.ts";
import type { FindingCode, LineId } from "../../../src/core/reading/model/types.ts";
import { TextButton } from "../../ui/text-button.tsx";
import { ExplainButton } from "../checklist/explain-button.tsx";

const ACTION_LABELS: Partial<Record<FindingCode, string>> = {
  "unit-missing": "Give the unit",
  "period-missing": "Give the year",
  ambiguous: "Say what it means",
  conflict: "Choose what to leave out",
};

interface FindingActionsProps {
  finding: AssessedFinding;
  onResolve: (lines: LineId[]) => void;
}

export function FindingActions({ finding, onResolve }: FindingActionsProps): ReactNode {
  const { lines = [] } = finding;
  return (
    <div className="flex flex-wrap gap-x-4">
      {lines.length > 0 && (
        <TextButton onClick={() => onResolve(lines)}>{ACTION_LABELS[finding.code] ?? "Say how to read it"}</TextButton>
      )}
      <ExplainButton finding={finding} />
    </div>
  );
}
