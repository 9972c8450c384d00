import type { ReactNode } from "react";
import { Button, type ButtonProps } from "../../ui/button.tsx";

export function FileButton({
  onFiles,
  children,
  ...look
}: ButtonProps & { onFiles: (files: File[]) => void }): ReactNode {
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
          accept=".pdf,.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.xml,.html,.htm,.mht,.mhtml"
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
