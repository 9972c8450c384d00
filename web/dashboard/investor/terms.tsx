import type { ComponentProps, ReactNode } from "react";
import { Field } from "../../ui/field.tsx";
import { Select } from "../../ui/input.tsx";

export type Visibility = "public" | "confidential";

const THIS_YEAR = new Date().getFullYear();
const YEARS = Array.from({ length: 8 }, (_, back) => String(THIS_YEAR + 1 - back));

/** The default reporting year: the last complete one. */
export const DEFAULT_YEAR = String(THIS_YEAR - 1);

const VISIBILITY_HINTS = {
  public: "On IPFS, anyone with the sealed file's address can read it, for good.",
  confidential: "IPFS gets only an encrypted copy of the sealed file.",
};

export function YearField(props: ComponentProps<"select">): ReactNode {
  return (
    <Field label="Reporting year">
      <Select name="period" {...props}>
        {YEARS.map((year) => (
          <option key={year}>{year}</option>
        ))}
        <option value="">Any year</option>
      </Select>
    </Field>
  );
}

export function VisibilityField({
  value,
  onChange,
}: {
  value: Visibility;
  onChange: (value: Visibility) => void;
}): ReactNode {
  return (
    <Field label="Visibility" hint={VISIBILITY_HINTS[value]}>
      <Select value={value} onChange={(event) => onChange(event.target.value as Visibility)}>
        <option value="public">Public</option>
        <option value="confidential">Confidential</option>
      </Select>
    </Field>
  );
}
