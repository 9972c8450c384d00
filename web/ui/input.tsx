import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn.ts";

// Text is 16px on phones, because Safari zooms in on an input with a smaller font.
const control =
  "w-full min-w-0 rounded-md border border-input bg-card px-2.5 text-base font-normal placeholder:text-muted-foreground focus-visible:-outline-offset-1 disabled:opacity-60 aria-invalid:border-destructive sm:text-sm";

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return (
    <input
      className={cn(control, "h-9 file:mr-3 file:h-full file:font-medium file:text-primary", className)}
      {...props}
    />
  );
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return <textarea rows={3} className={cn(control, "block py-2", className)} {...props} />;
}

/** A native <select>. Use `className` to set its width. */
export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return (
    <span className={cn("relative block h-9 min-w-0", className)}>
      <select className={cn(control, "h-full appearance-none truncate pr-8")} {...props} />
      <ChevronDown className="pointer-events-none absolute inset-y-0 right-2.5 my-auto size-4 text-muted-foreground" />
    </span>
  );
}

/** Pass `label` for a visible label, or else `aria-label`. */
export function Checkbox({ className, label, ...props }: ComponentProps<"input"> & { label?: ReactNode }): ReactNode {
  const box = "size-4 shrink-0 accent-primary";
  if (!label) return <input type="checkbox" className={cn(box, "align-middle", className)} {...props} />;
  return (
    <label className={cn("flex items-start gap-2", className)}>
      <input type="checkbox" className={cn(box, "mt-0.5")} {...props} />
      <span>{label}</span>
    </label>
  );
}
