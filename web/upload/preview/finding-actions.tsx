import { type ReactNode, useState } from "react";
import type { AssessedFinding } from "../../../src/core/assessment/model/types.ts";
import type { FindingCode, LineId } from "../../../src/core/reading/model/types.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, DialogFooter } from "../../ui/dialog.tsx";
import { Field } from "../../ui/field.tsx";
import { Textarea } from "../../ui/input.tsx";

const ACTION_LABELS: Partial<Record<FindingCode, string>> = {
  "unit-missing": "Set the unit",
  "period-missing": "Set the year",
  ambiguous: "Say what it means",
  conflict: "Choose what to ignore",
};

interface FindingActionsProps {
  finding: AssessedFinding;
  onResolve: (lines: LineId[]) => void;
  onExplain: (text: string) => void;
}

export function FindingActions({ finding, onResolve, onExplain }: FindingActionsProps): ReactNode {
  const [explaining, setExplaining] = useState(false);
  const { lines = [], explanation } = finding;
  const close = (): void => setExplaining(false);
  return (
    <>
      {lines.length > 0 && (
        <Button variant="outline" size="sm" onClick={() => onResolve(lines)}>
          {ACTION_LABELS[finding.code] ?? "Edit its lines"}
        </Button>
      )}
      <Button variant="outline" size="sm" onClick={() => setExplaining(true)}>
        {explanation ? "Edit the explanation" : "Explain"}
      </Button>
      <Dialog open={explaining} onClose={close} title="Explain this finding" description={finding.message}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            onExplain(String(new FormData(event.currentTarget).get("text")).trim());
            close();
          }}
        >
          <Field
            label="Your explanation"
            hint="It stands beside the finding in the report, and changes no figure. Leave it empty to remove it."
          >
            <Textarea name="text" rows={4} maxLength={1000} defaultValue={explanation} />
          </Field>
          <DialogFooter>
            <Button variant="outline" onClick={close}>
              Cancel
            </Button>
            <Button type="submit">Save the explanation</Button>
          </DialogFooter>
        </form>
      </Dialog>
    </>
  );
}
