import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { changePasswordForm } from "../../src/features/accounts/users/forms.ts";
import { authPost } from "../auth/auth-api.ts";
import { HiddenUsername, NewPasswordFields } from "../auth/credential-fields.tsx";
import { PROVIDER_NAMES } from "../auth/providers.tsx";
import { Form, Submit, TextField } from "../forms/form.tsx";
import { useSession } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardContent, CardHeader } from "../ui/card.tsx";
import { toast } from "../ui/toast.tsx";
import { refreshSecurity, type Security } from "./security.ts";

async function change(values: object, form: HTMLFormElement): Promise<void> {
  await authPost("/change-password", { ...values, revokeOtherSessions: true });
  form.reset();
  toast("Password changed. Your other devices are signed out.");
  await refreshSecurity();
}

export function PasswordCard({ security, email }: { security: Security; email: string }): ReactNode {
  const { features } = useSession();
  const providers = security.providers.map((provider) => PROVIDER_NAMES[provider] ?? provider).join(" or ");
  if (!security.hasPassword) {
    const add = features.password && (
      <Button asChild variant="outline" size="sm">
        <Link to="/forgot-password">Add a password</Link>
      </Button>
    );
    return (
      <Card className="*:border-0">
        <CardHeader
          title="Password"
          description={`You sign in with ${providers || "a code by mail"}, and have none.`}
          actions={add}
        />
      </Card>
    );
  }
  const also = providers && ` You can also sign in with ${providers}.`;
  return (
    <Card>
      <CardHeader title="Password" description={`Changing it signs out your other devices.${also}`} />
      <CardContent>
        <Form schema={changePasswordForm} onSubmit={change} className="max-w-sm">
          <HiddenUsername email={email} />
          <TextField label="Current password" name="currentPassword" type="password" autoComplete="current-password" />
          <NewPasswordFields name="newPassword" label="New password" />
          <Submit className="justify-self-start">Change password</Submit>
        </Form>
      </CardContent>
    </Card>
  );
}
