import type { ReactNode } from "react";
import type { z } from "zod";
import { Button } from "../ui/button.tsx";
import { Dialog, DialogFooter } from "../ui/dialog.tsx";
import { Form, Submit } from "./form.tsx";

interface FormDialogProps<Schema extends z.ZodType> {
  title: string;
  description?: ReactNode;
  /** The label of the submit button. */
  action: string;
  destructive?: boolean;
  schema: Schema;
  onSubmit: (values: z.output<Schema>) => Promise<unknown>;
  onClose: () => void;
  children?: ReactNode;
}

/** A form in a dialog, which is open while the component is mounted. Errors from the server are shown inside it. */
export function FormDialog<Schema extends z.ZodType>(props: FormDialogProps<Schema>): ReactNode {
  const { title, description, action, destructive, schema, onSubmit, onClose, children } = props;
  return (
    <Dialog open onClose={onClose} title={title} description={description} className="wrap-break-word">
      <Form schema={schema} onSubmit={onSubmit}>
        {children}
        <DialogFooter className="mt-1">
          <Button variant="outline" onClick={onClose}>
            Cancel
          </Button>
          <Submit variant={destructive ? "destructive" : "default"}>{action}</Submit>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}
