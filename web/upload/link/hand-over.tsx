import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { z } from "zod";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import { TextField } from "../../forms/form.tsx";
import { FormDialog } from "../../forms/form-dialog.tsx";
import { api, unwrap } from "../../lib/api.ts";

const schema = z.object({
  email: z.string().trim().pipe(z.email("This is not an email address.")),
  note: z.string().trim(),
});

interface HandOverDialogProps {
  link: LinkView;
  onHandedOver: (isMailed: boolean) => void;
  onClose: () => void;
}

export default function HandOverDialog({ link, onHandedOver, onClose }: HandOverDialogProps): ReactNode {
  const queryClient = useQueryClient();
  const { token } = link;
  return (
    <FormDialog
      title="Hand it to a colleague"
      description={`Your colleague gets the link by mail, with your file and your answers so far. ${link.investorName} sees who has it now.`}
      action="Hand it over"
      schema={schema}
      onClose={onClose}
      onSubmit={async ({ email, note }) => {
        const { isMailed } = await unwrap(
          api.links[":token"]["hand-over"].$post({ param: { token }, json: { email, note: note || undefined } }),
        );
        onHandedOver(isMailed);
        await queryClient.invalidateQueries({ queryKey: ["link", token] });
        onClose();
      }}
    >
      <TextField name="email" type="email" label="Your colleague's email" autoComplete="off" />
      <TextField name="note" label="A note for them (optional)" maxLength={500} autoComplete="off" />
    </FormDialog>
  );
}
