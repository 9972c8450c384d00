import { useMutation } from "@tanstack/react-query";
import { FileUp } from "lucide-react";
import { type ReactNode, type RefObject, useRef } from "react";
import { api, unwrap } from "../../lib/api.ts";
import { Button } from "../../ui/button.tsx";
import { Field } from "../../ui/field.tsx";
import { Textarea } from "../../ui/input.tsx";
import { ErrorState } from "../../ui/states.tsx";

const EXAMPLE =
  "Example Castings <esg@castings.example>\nSample Textiles, hello@textiles.example\nreports@freight.example";

interface ListInputProps {
  ref: RefObject<HTMLTextAreaElement | null>;
  text: string;
  onChange: (text: string) => void;
}

async function textOf(file: File): Promise<string> {
  const body = new FormData();
  body.set("file", file);
  return (await unwrap(api.links.bulk.preview.$post({}, { init: { body } }))).text ?? "";
}

/** Selects one line of the text box, and scrolls to it. */
export function selectLine(box: HTMLTextAreaElement, row: number): void {
  const lines = box.value.split("\n");
  const start = lines.slice(0, row - 1).reduce((offset, line) => offset + line.length + 1, 0);
  box.focus();
  box.setSelectionRange(start, start + (lines[row - 1]?.length ?? 0));
  box.scrollTop = (box.scrollHeight * (row - 1)) / lines.length - box.clientHeight / 2;
}

/** The text box for the list. An uploaded file is converted to text, so that the user can fix errors here. */
export function ListInput({ ref, text, onChange }: ListInputProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const load = useMutation({ mutationFn: textOf, onSuccess: (loaded) => onChange(loaded) });
  return (
    <div className="space-y-3">
      <Field
        label="Suppliers"
        hint="One a line, up to 1,000. Cells copied from a spreadsheet work too, with or without a header: Supplier, Email, Year, Due date."
      >
        <Textarea
          ref={ref}
          rows={10}
          wrap="off"
          spellCheck={false}
          placeholder={EXAMPLE}
          className="font-mono sm:text-xs sm:leading-5"
          value={text}
          onChange={(event) => {
            load.reset();
            onChange(event.target.value);
          }}
          onDrop={(event) => {
            const [file] = event.dataTransfer.files;
            if (!file) return;
            event.preventDefault();
            load.mutate(file);
          }}
        />
      </Field>
      <Button variant="outline" size="sm" pending={load.isPending} onClick={() => picker.current?.click()}>
        <FileUp /> Load a CSV or Excel file
      </Button>
      <input
        ref={picker}
        hidden
        type="file"
        accept=".csv,.tsv,.txt,.xlsx,.xls,.ods"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) load.mutate(file);
          target.value = "";
        }}
      />
      <ErrorState error={load.error} />
    </div>
  );
}
