import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn.ts";

/** A lesser action, drawn as text but tall enough for a finger. */
export function TextButton({ className, ...props }: ComponentProps<"button">): ReactNode {
  return (
    <button
      type="button"
      className={cn(
        "min-h-8 text-left font-medium text-[0.8125rem] text-primary hover:underline sm:min-h-6",
        className,
      )}
      {...props}
    />
  );
}
