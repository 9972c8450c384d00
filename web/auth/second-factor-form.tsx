import { type ReactNode, useState } from "react";
import { backupCodeForm, totpForm } from "../../src/features/accounts/users/forms.ts";
import { Form, Submit, TextField } from "../forms/form.tsx";
import { Button } from "../ui/button.tsx";
import { authPost } from "./auth-api.ts";
import { TotpField } from "./credential-fields.tsx";

interface SecondFactorFormProps {
  onVerified: () => Promise<void>;
  onBack: () => void;
}

export default function SecondFactorForm({ onVerified, onBack }: SecondFactorFormProps): ReactNode {
  const [backup, setBackup] = useState(false);
  async function verify(values: { code: string }): Promise<void> {
    await authPost(backup ? "/two-factor/verify-backup-code" : "/two-factor/verify-totp", values);
    await onVerified();
  }
  return (
    <div className="grid gap-4">
      <p role="status">{backup ? "Each backup code works once." : "Open your authenticator app, and find Aletheia."}</p>
      <Form key={String(backup)} schema={backup ? backupCodeForm : totpForm} onSubmit={verify}>
        {backup ? (
          <TextField label="Backup code" name="code" autoComplete="off" autoCapitalize="none" autoFocus />
        ) : (
          <TotpField />
        )}
        <Submit>Verify</Submit>
      </Form>
      <div className="flex flex-wrap justify-between gap-2">
        <Button variant="ghost" size="sm" onClick={() => setBackup(!backup)}>
          {backup ? "Use the app" : "Use a backup code"}
        </Button>
        <Button variant="ghost" size="sm" onClick={onBack}>
          Start again
        </Button>
      </div>
    </div>
  );
}
