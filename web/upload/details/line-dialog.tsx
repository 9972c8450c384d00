import { type ReactNode, useId, useState } from "react";
import type { MetricId } from "../../../src/core/metrics/catalogue.ts";
import { unitChoices } from "../../../src/core/metrics/unit-choices.ts";
import type { Line, LineId } from "../../../src/core/reading/model/types.ts";
import { type LineAnswer, nameLine } from "../../report/file/answers.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, DialogFooter } from "../../ui/dialog.tsx";
import { Field } from "../../ui/field.tsx";
import { Checkbox, Input, Select } from "../../ui/input.tsx";
import { YEAR_INPUT } from "../checklist/line-answers.ts";
import { MetricOptions } from "../checklist/metric-options.tsx";

interface LineDialogProps {
  /** The lines to offer. A finding may refer to a row or column that is not in `lines`. */
  ids: LineId[];
  ticked: LineId[];
  lines: Line[];
  onAnswer: (answer: LineAnswer) => void;
  onClose: () => void;
}

/** Lets the supplier set the metric, unit or year of some lines, or ignore them. An empty field changes nothing. */
export function LineDialog({ ids, ticked, lines, onAnswer, onClose }: LineDialogProps): ReactNode {
  const unitList = useId();
  const [chosen, setChosen] = useState(ticked);
  const [metric, setMetric] = useState<MetricId | "">("");
  const [unit, setUnit] = useState("");
  const [period, setPeriod] = useState("");
  const metrics = metric ? [metric] : lines.flatMap((line) => (chosen.includes(line.id) && line.metric) || []);

  function answer(fields: Omit<LineAnswer, "lines">): void {
    onAnswer({ lines: chosen, ...fields });
    onClose();
  }
  const anyIgnored = lines.some(({ id, status }) => status === "ignored" && chosen.includes(id));
  return (
    <Dialog open onClose={onClose} title={`Say how to read ${ids.length === 1 ? "this line" : "these lines"}`}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          answer({
            metric: metric || undefined,
            unit: unit.trim() || undefined,
            period: period || undefined,
            ignore: anyIgnored ? false : undefined,
          });
        }}
      >
        <ul className="mb-4 max-h-48 space-y-2 overflow-y-auto rounded-md border p-3 text-[0.8125rem]">
          {ids.map((id) => {
            const { label, context, sample } = lines.find((line) => line.id === id) ?? {};
            const text = (
              <>
                {label || nameLine(id)}
                <span className="block text-muted-foreground text-xs">
                  {context && `${context} · `}
                  {sample && `${sample.cell}: ${sample.text}`}
                </span>
              </>
            );
            const toggle = (): void =>
              setChosen(chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id]);
            return (
              <li key={id}>
                {ids.length > 1 ? <Checkbox label={text} checked={chosen.includes(id)} onChange={toggle} /> : text}
              </li>
            );
          })}
        </ul>
        <div className="grid grid-cols-2 gap-3">
          <Field label="What it is" className="col-span-2">
            <Select value={metric} onChange={(event) => setMetric(event.target.value as MetricId | "")}>
              <option value="">Leave as read</option>
              <MetricOptions />
            </Select>
          </Field>
          <Field label="Unit" hint="The unit that the numbers are typed in.">
            <Input
              list={unitList}
              maxLength={40}
              placeholder="Leave as read"
              autoComplete="off"
              value={unit}
              onChange={(event) => setUnit(event.target.value)}
            />
          </Field>
          <Field label="Year" hint="For figures that name none.">
            <Input
              {...YEAR_INPUT}
              placeholder="Leave as read"
              value={period}
              onChange={(event) => setPeriod(event.target.value)}
            />
          </Field>
          <datalist id={unitList}>
            {[...new Set(metrics.flatMap(unitChoices))].map((choice) => (
              <option key={choice} value={choice} />
            ))}
          </datalist>
        </div>
        <DialogFooter>
          <Button
            variant="outline"
            className="mr-auto"
            disabled={chosen.length === 0}
            onClick={() => answer({ ignore: true })}
          >
            Ignore {ids.length === 1 ? "this line" : "the ticked lines"}
          </Button>
          <Button type="submit" disabled={chosen.length === 0 || !(metric || unit.trim() || period || anyIgnored)}>
            Apply
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
