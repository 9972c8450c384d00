import { FileSpreadsheet } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { cn } from "../ui/cn.ts";

type OnFiles = (files: File[]) => void;

export function FileButton({ onFiles, children, ...look }: ButtonProps & { onFiles: OnFiles }): ReactNode {
  return (
    <Button
      asChild
      {...look}
      className="relative cursor-pointer outline-primary outline-offset-2 has-focus-visible:outline-2"
    >
      <label>
        {children}
        <input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.xml,.html,.htm,.mht,.mhtml"
          className="sr-only"
          onChange={({ target }) => {
            onFiles([...(target.files ?? [])]);
            // Without this, choosing the same file again after editing it would fire no change event.
            target.value = "";
          }}
        />
      </label>
    </Button>
  );
}

interface DropZoneProps {
  dragging: boolean;
  /** The year that the investor asked for. It becomes the template's last column. */
  period: string | null | undefined;
  onFiles: OnFiles;
}

export function DropZone({ dragging, period, onFiles }: DropZoneProps): ReactNode {
  const template = `/api/template?${period ? `period=${period}&` : ""}format=`;
  return (
    <div
      className={cn(
        "flex flex-col items-center rounded-lg border border-input border-dashed bg-card px-4 py-10 text-center",
        dragging && "border-primary bg-primary-soft",
      )}
    >
      <FileSpreadsheet className="size-7 text-primary" strokeWidth={1.5} aria-hidden />
      <p className="mt-3 font-medium text-base">Drop the spreadsheet you already have</p>
      <p className="mt-1 mb-4 text-muted-foreground">
        Excel (.xlsx) or CSV up to 10 MiB, or a smaller .xls or .ods file. You see what was read first.
      </p>
      <FileButton onFiles={onFiles}>Choose a file</FileButton>
      <p className="mt-5 text-muted-foreground text-xs">
        Starting from nothing? There is an optional template in{" "}
        <a className="link" href={`${template}xlsx`} download>
          Excel
        </a>{" "}
        and{" "}
        <a className="link" href={`${template}csv`} download>
          CSV
        </a>
        .
      </p>
    </div>
  );
}
