import { type ReactNode, useState } from "react";
import { newAddressForm } from "../../src/features/accounts/users/forms.ts";
import { authPost } from "../auth/auth-api.ts";
import { MailedCode } from "../auth/mailed-code.tsx";
import { Form, Submit, TextField } from "../forms/form.tsx";
import { queryClient } from "../lib/query-client.ts";
import { useSession } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { toast } from "../ui/toast.tsx";
import type { Security } from "./security.ts";
import { SignInAgain } from "./sign-in-again.tsx";

export function AddressCard({ security, email }: { security: Security; email: string }): ReactNode {
  const { features } = useSession();
  const [open, setOpen] = useState(false);
  const change = features.mail !== "none" && (
    <Button variant="outline" size="sm" onClick={() => setOpen(true)}>
      Change the address
    </Button>
  );
  return (
    <Card className="*:border-0">
      <CardHeader title="Email address" description={<span className="wrap-anywhere">{email}</span>} actions={change} />
      <Dialog open={open} onClose={() => setOpen(false)} title="Change your address">
        {security.isRecentSignIn ? <ChangeAddress onDone={() => setOpen(false)} /> : <SignInAgain />}
      </Dialog>
    </Card>
  );
}

function ChangeAddress({ onDone }: { onDone: () => void }): ReactNode {
  const [newEmail, setNewEmail] = useState<string | null>(null);

  async function request(form: { newEmail: string }): Promise<void> {
    await authPost("/email-otp/request-email-change", form);
    setNewEmail(form.newEmail);
  }

  async function confirm(otp: string): Promise<void> {
    await authPost("/email-otp/change-email", { newEmail, otp });
    await queryClient.invalidateQueries();
    toast("Your address is changed.");
    onDone();
  }

  if (newEmail) {
    const sentTo = (
      <>
        <strong>{newEmail}</strong>, unless it already has an account
      </>
    );
    return (
      <MailedCode
        sentTo={sentTo}
        check={confirm}
        resend={() => request({ newEmail })}
        onBack={() => setNewEmail(null)}
      />
    );
  }
  return (
    <Form schema={newAddressForm} onSubmit={request}>
      <TextField
        label="New address"
        name="newEmail"
        type="email"
        autoComplete="email"
        hint="Your teams and reports stay with you. A request that is still open for the old address does not: answer it or hand it over first."
      />
      <Submit>Mail me a code</Submit>
    </Form>
  );
}
