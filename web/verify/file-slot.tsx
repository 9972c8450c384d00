import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "../ui/cn.ts";
import { formatBytes } from "../ui/format.ts";

interface FileSlotProps {
  label: string;
  hint: string;
  Icon: LucideIcon;
  file: File | undefined;
  dragging: boolean;
  onFile: (file: File) => void;
}

export function FileSlot({ label, hint, Icon, file, dragging, onFile }: FileSlotProps): ReactNode {
  return (
    <label
      className={cn(
        "relative flex min-w-0 cursor-pointer items-center gap-3 rounded-lg border border-input bg-card p-4 outline-primary outline-offset-2 hover:bg-muted has-focus-visible:outline-2 sm:py-6",
        !file && "border-dashed",
        dragging && "border-primary bg-primary-soft",
      )}
    >
      <Icon className="size-6 shrink-0 text-primary" strokeWidth={1.5} aria-hidden />
      <span className="min-w-0 flex-1">
        <span className="block font-medium">{label}</span>
        <span className="block truncate text-[0.8125rem] text-muted-foreground">
          {file ? `${file.name} · ${formatBytes(file.size)}` : hint}
        </span>
      </span>
      <span className="link text-[0.8125rem]">{file ? "Change" : "Choose"}</span>
      <input
        type="file"
        aria-label={label}
        className="sr-only"
        onChange={({ target }) => {
          const chosen = target.files?.[0];
          if (chosen) onFile(chosen);
          // Clear the input, so that choosing the same file again after editing it fires a change event.
          target.value = "";
        }}
      />
    </label>
  );
}
