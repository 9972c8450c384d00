import type { ReactNode } from "react";
import type { Role } from "../../src/platform/http/caller.ts";
import { useFieldError } from "../forms/form.tsx";

const ROLES: { role: Role; label: string; text: string }[] = [
  { role: "investor", label: "Investor", text: "I ask companies for their ESG figures." },
  { role: "supplier", label: "Supplier", text: "I send my company's figures." },
];

interface RoleChoiceProps {
  legend: string;
  initial: Role | undefined;
  onChoose?: (role: Role) => void;
}

export function RoleChoice({ legend, initial, onChoose }: RoleChoiceProps): ReactNode {
  const error = useFieldError("role");
  return (
    <fieldset>
      <legend className="mb-1.5 font-medium text-[0.8125rem]">{legend}</legend>
      <div className="grid gap-2 sm:grid-cols-2">
        {ROLES.map(({ role, label, text }) => (
          <label
            key={role}
            className="flex cursor-pointer items-start gap-2.5 rounded-md border border-input/50 p-3 has-checked:border-primary has-checked:bg-primary-soft"
          >
            <input
              type="radio"
              name="role"
              value={role}
              defaultChecked={role === initial}
              onChange={() => onChoose?.(role)}
              className="mt-0.5 size-4 shrink-0 accent-primary"
            />
            <span>
              <span className="block font-medium">{label}</span>
              <span className="text-muted-foreground text-xs">{text}</span>
            </span>
          </label>
        ))}
      </div>
      {error && (
        <p role="alert" className="mt-1.5 text-destructive text-xs">
          {error}
        </p>
      )}
    </fieldset>
  );
}
