import type { ReactNode } from "react";
import { z } from "zod";
import { useFieldError } from "../../forms/form.tsx";
import { FormDialog } from "../../forms/form-dialog.tsx";
import { api, unwrap } from "../../lib/api.ts";
import { Field } from "../../ui/field.tsx";
import { Textarea } from "../../ui/input.tsx";
import { toast } from "../../ui/toast.tsx";
import { DueField, dueField } from "../links/due.tsx";
import { isUnmailed, refreshLinks } from "../links/links.ts";

export interface CorrectionDialogProps {
  reportId: string;
  /** The supplier's name if the user is the investor, and the investor's name otherwise. */
  party: string;
  onClose: () => void;
}

const note = z.string().trim().min(1, "Say what is to be corrected.");

function NoteField({ name, label, defaultValue }: { name: string; label: string; defaultValue?: string }): ReactNode {
  return (
    <Field label={label} error={useFieldError(name)}>
      <Textarea name={name} rows={4} maxLength={2000} defaultValue={defaultValue} />
    </Field>
  );
}

/** Reloads the links even if the request fails, because a failure usually means that the page is out of date. */
async function finishRequest(request: Promise<string>, onClose: () => void): Promise<void> {
  toast(await request.finally(refreshLinks));
  onClose();
}

/** Lets an investor send a correction link. `granting` is true if the supplier asked for it. */
export function AskDialog({
  reportId,
  party,
  granting,
  onClose,
}: CorrectionDialogProps & { granting?: boolean }): ReactNode {
  async function ask(json: { note: string; dueAt: string | null }): Promise<string> {
    const { link } = await unwrap(api.reports[":id"].correction.$post({ param: { id: reportId }, json }));
    return isUnmailed(link)
      ? `The link is on ${party}'s dashboard, but was not mailed. ${link.mail?.reason}`
      : `A correction link is on its way to ${party}.`;
  }
  return (
    <FormDialog
      title={granting ? "Send a correction link" : "Ask for a correction"}
      description={`${party} gets a new one-time link. The new report will supersede this one; both stay sealed.`}
      action="Send the link"
      schema={z.object({ note, dueAt: dueField })}
      onSubmit={(values) => finishRequest(ask(values), onClose)}
      onClose={onClose}
    >
      <NoteField
        name="note"
        label="What should be corrected?"
        defaultValue={granting ? "Here is the link that you asked for." : ""}
      />
      <DueField label="Due date (optional)" />
    </FormDialog>
  );
}

export function DeclineDialog({ reportId, party, onClose }: CorrectionDialogProps): ReactNode {
  async function decline(json: { reply: string }): Promise<string> {
    await unwrap(api.reports[":id"]["correction-request"].decline.$post({ param: { id: reportId }, json }));
    return "The request was declined.";
  }
  return (
    <FormDialog
      title="Decline the correction?"
      description={`The report stands as it was sealed. ${party} is told, and can ask again.`}
      action="Decline the request"
      schema={z.object({ reply: z.string() })}
      onSubmit={(values) => finishRequest(decline(values), onClose)}
      onClose={onClose}
    >
      <NoteField name="reply" label="Reason (optional)" />
    </FormDialog>
  );
}

export function RequestDialog({ reportId, party, onClose }: CorrectionDialogProps): ReactNode {
  async function request(json: { note: string }): Promise<string> {
    await unwrap(api.reports[":id"]["correction-request"].$post({ param: { id: reportId }, json }));
    return `${party} has been asked for a correction link.`;
  }
  return (
    <FormDialog
      title="Ask for a correction link"
      description={`A sealed report cannot be changed. If ${party} agrees, you get a new link, and your new report supersedes this one.`}
      action="Send the request"
      schema={z.object({ note })}
      onSubmit={(values) => finishRequest(request(values), onClose)}
      onClose={onClose}
    >
      <NoteField name="note" label="What do you need to correct?" />
    </FormDialog>
  );
}
