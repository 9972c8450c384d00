import type { ReactNode } from "react";
import { z } from "zod";
import { TextField } from "../../forms/form.tsx";
import { plural } from "../../ui/format.ts";

const DAY_MS = 86_400_000;

/** The UTC date that is `days` from now, as YYYY-MM-DD. */
export function dayFromNow(days: number): string {
  return new Date(Date.now() + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysUntil(dueAt: string): number {
  return Math.floor(Date.parse(dueAt) / DAY_MS) - Math.floor(Date.now() / DAY_MS);
}

/** The time until a due date in words: "in 3 days", "today" or "6 days ago". */
export function dueDistance(dueAt: string): string {
  const days = daysUntil(dueAt);
  if (days === 0) return "today";
  return days > 0 ? `in ${plural(days, "day")}` : `${plural(-days, "day")} ago`;
}

const DUE_HINT = "The link stops working when that day ends in UTC, until you extend it.";

export const dueField = z
  .string()
  .refine((day) => day === "" || day >= dayFromNow(0), "The due date has already passed.")
  .transform((day) => day || null);

export function DueField({
  label,
  hint = DUE_HINT,
  defaultValue,
}: {
  label: string;
  hint?: string;
  defaultValue?: string;
}): ReactNode {
  return (
    <TextField label={label} name="dueAt" type="date" min={dayFromNow(0)} hint={hint} defaultValue={defaultValue} />
  );
}
