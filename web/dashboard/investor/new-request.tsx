import { type ReactNode, useState } from "react";
import { z } from "zod";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import { TextField } from "../../forms/form.tsx";
import { FormDialog } from "../../forms/form-dialog.tsx";
import { api, unwrap } from "../../lib/api.ts";
import { DueField, dueField } from "../links/due.tsx";
import { DEFAULT_YEAR, type Visibility, VisibilityField, YearField } from "./terms.tsx";

const optional = z
  .string()
  .trim()
  .transform((text) => text || null);

const requestSchema = z.object({
  supplierName: optional,
  supplierEmail: optional.pipe(z.email("This is not an email address.").nullable()),
  period: optional,
  dueAt: dueField,
});

interface NewRequestProps {
  period: string | undefined;
  onCreated: (link: LinkView) => void;
  onClose: () => void;
}

export function NewRequestDialog({ period, onCreated, onClose }: NewRequestProps): ReactNode {
  const [visibility, setVisibility] = useState<Visibility>("public");
  async function create(request: z.output<typeof requestSchema>): Promise<void> {
    const { link } = await unwrap(api.links.$post({ json: { ...request, visibility } }));
    onClose();
    onCreated(link);
  }
  return (
    <FormDialog
      title="Request from one supplier"
      description="It gets a link that works once. Every field is optional."
      action="Create the request"
      schema={requestSchema}
      onSubmit={create}
      onClose={onClose}
    >
      <TextField label="Supplier" name="supplierName" maxLength={200} autoComplete="off" />
      <TextField
        label="Email address"
        name="supplierEmail"
        type="email"
        autoComplete="off"
        hint="The link is mailed there, and works only for that address. Without one, you send it yourself."
      />
      <div className="grid gap-4 sm:grid-cols-[9rem_1fr]">
        <YearField defaultValue={period ?? DEFAULT_YEAR} />
        <DueField label="Due date" />
      </div>
      <VisibilityField value={visibility} onChange={setVisibility} />
    </FormDialog>
  );
}
