import type { ReactNode } from "react";
import type { Analysis } from "../../../src/core/assessment/model/types.ts";
import { METRICS } from "../../../src/core/metrics/catalogue.ts";
import { unitChoices } from "../../../src/core/metrics/unit-choices.ts";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import type { Line } from "../../../src/core/reading/model/types.ts";
import { DATE_ORDERS, DECIMALS } from "../../report/file/answers.ts";
import { Button } from "../../ui/button.tsx";
import { Card, CardHeader } from "../../ui/card.tsx";
import { Input, Select } from "../../ui/input.tsx";
import { withAnswer, YEAR_INPUT } from "./confirm.ts";

interface QuestionsCardProps {
  reading: Analysis;
  requestedYear: string | null | undefined;
  confirmations: Confirmations;
  onChange: (confirmations: Confirmations) => void;
}

/** Groups the lines without a unit by topic and kind of unit, so that one answer can cover a whole group. */
function lackingUnits(lines: Line[]): { key: string; lines: Line[]; choices: string[] }[] {
  const lacking = lines.flatMap(({ metric, ...line }) =>
    metric && line.status !== "ignored" && line.needs.includes("unit") ? { ...line, metric } : [],
  );
  const groups = Map.groupBy(lacking, ({ metric }) => `${metric.split(".")[0]} ${METRICS[metric].unit}`);
  return [...groups].map(([key, group]) => ({
    key,
    lines: group,
    choices: group[0] ? unitChoices(group[0].metric) : [],
  }));
}

function listLabels(lines: Line[]): string {
  const labels = lines.slice(0, 4).map(({ label }) => label);
  return labels.join(", ") + (lines.length > labels.length ? ` and ${lines.length - labels.length} more` : "");
}

/** Asks the questions that affect many rows at once. No answer is preselected, so that none is accepted by accident. */
export function QuestionsCard({ reading, requestedYear, confirmations, onChange }: QuestionsCardProps): ReactNode {
  const asked = new Set(reading.findings.map(({ asks }) => asks));
  const units = lackingUnits(reading.lines);
  const asksYear = asked.has("period");
  if (!asksYear && !asked.has("decimal") && !asked.has("dateOrder") && units.length === 0) return null;
  return (
    <Card id="questions" className="border-warning/40">
      <CardHeader
        title="The file leaves this open"
        description="Aletheia does not guess. Each answer updates the figures below."
      />
      <div className="divide-y">
        {asksYear && (
          <Question
            text="Which year do the figures without one belong to?"
            detail={requestedYear ? `The request is for ${requestedYear}.` : undefined}
            onAnswer={(period) => onChange({ ...confirmations, period })}
          >
            <Input name="answer" aria-label="Year" required {...YEAR_INPUT} className="w-44" />
          </Question>
        )}
        {asked.has("decimal") && (
          <Question
            text="How are the numbers written?"
            onAnswer={(mark) => onChange({ ...confirmations, decimal: mark === "," ? "," : "." })}
          >
            <Choice label="Number format" options={Object.entries(DECIMALS)} />
          </Question>
        )}
        {asked.has("dateOrder") && (
          <Question
            text="How are the dates written?"
            onAnswer={(order) => onChange({ ...confirmations, dateOrder: order === "mdy" ? "mdy" : "dmy" })}
          >
            <Choice label="Date format" options={Object.entries(DATE_ORDERS)} />
          </Question>
        )}
        {units.map(({ key, lines, choices }) => (
          <Question
            key={key}
            text={lines.length > 1 ? `Which unit are these ${lines.length} in?` : "Which unit is this in?"}
            detail={listLabels(lines)}
            onAnswer={(unit) => onChange(withAnswer(confirmations, { lines: lines.map(({ id }) => id), unit }))}
          >
            <Choice label={`Unit of ${listLabels(lines)}`} options={choices.map((unit) => [unit, unit])} />
          </Question>
        ))}
      </div>
    </Card>
  );
}

interface QuestionProps {
  text: string;
  detail?: string;
  onAnswer: (answer: string) => void;
  /** A single form control with the name "answer". */
  children: ReactNode;
}

function Question({ text, detail, onAnswer, children }: QuestionProps): ReactNode {
  return (
    <form
      className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-2.5"
      onSubmit={(event) => {
        event.preventDefault();
        onAnswer(String(new FormData(event.currentTarget).get("answer")));
      }}
    >
      <div className="min-w-0 flex-1 basis-64">
        <p className="font-medium">{text}</p>
        {detail && <p className="text-muted-foreground text-xs">{detail}</p>}
      </div>
      <div className="flex gap-2">
        {children}
        <Button type="submit" variant="outline">
          Confirm
        </Button>
      </div>
    </form>
  );
}

function Choice({ label, options }: { label: string; options: [value: string, text: string][] }): ReactNode {
  return (
    <Select name="answer" aria-label={label} required defaultValue="" className="w-44">
      <option value="" disabled>
        Choose…
      </option>
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </Select>
  );
}
