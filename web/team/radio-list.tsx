import type { ReactNode } from "react";

interface RadioListProps {
  legend: string;
  name: string;
  options: { value: string; label: string; hint: string }[];
  initial: string;
}

export function RadioList({ legend, name, options, initial }: RadioListProps): ReactNode {
  return (
    <fieldset className="grid gap-1.5">
      <legend className="mb-1.5 font-medium text-[0.8125rem]">{legend}</legend>
      {options.map(({ value, label, hint }) => (
        <label
          key={value}
          className="flex cursor-pointer items-baseline gap-2.5 rounded-md border px-3 py-2 has-checked:border-primary has-checked:bg-primary-soft"
        >
          <input
            type="radio"
            name={name}
            value={value}
            defaultChecked={value === initial}
            className="translate-y-0.5 accent-primary"
          />
          <span>
            <span className="font-medium">{label}</span> <span className="text-muted-foreground">{hint}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
