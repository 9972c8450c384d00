import { type ReactNode, useState } from "react";
import { passwordForm, totpForm } from "../../src/features/accounts/users/forms.ts";
import { authPost } from "../auth/auth-api.ts";
import { HiddenUsername, TotpField } from "../auth/credential-fields.tsx";
import { TextField } from "../forms/form.tsx";
import { FormDialog } from "../forms/form-dialog.tsx";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { Card, CardContent, CardHeader } from "../ui/card.tsx";
import { CopyButton } from "../ui/copy-button.tsx";
import { Dialog, DialogFooter } from "../ui/dialog.tsx";
import { toast } from "../ui/toast.tsx";
import { QrCode } from "./qr-code.tsx";
import { refreshSecurity, type Security } from "./security.ts";

const PROMPTS = {
  enable: "Turn on two-factor",
  disable: "Turn off two-factor",
  "generate-backup-codes": "Replace your backup codes",
};

/** The server shows these only once: the secret for the authenticator app, and the backup codes. */
interface Secrets {
  totpURI?: string;
  backupCodes?: string[];
}

export function TwoFactorCard({ security, email }: { security: Security; email: string }): ReactNode {
  const { twoFactorEnabled, hasPassword } = security;
  const [prompt, setPrompt] = useState<keyof typeof PROMPTS | null>(null);
  const [{ totpURI, backupCodes }, setSecrets] = useState<Secrets>({});

  async function confirmPassword(values: { password: string }): Promise<void> {
    setSecrets(await authPost<Secrets>(`/two-factor/${prompt}`, values));
    setPrompt(null);
    if (prompt === "disable") toast("Two-factor is off.");
    await refreshSecurity();
  }

  async function confirmCode(values: { code: string }): Promise<void> {
    await authPost("/two-factor/verify-totp", values);
    setSecrets({ backupCodes });
    await refreshSecurity();
  }

  const button = (action: keyof typeof PROMPTS, label: string): ReactNode => (
    <Button variant="outline" size="sm" onClick={() => setPrompt(action)}>
      {label}
    </Button>
  );
  return (
    <Card>
      <CardHeader
        title="Two-factor authentication"
        actions={<Badge tone={twoFactorEnabled ? "success" : "neutral"}>{twoFactorEnabled ? "On" : "Off"}</Badge>}
      />
      <CardContent className="grid gap-3">
        <p className="text-muted-foreground">
          Each sign-in also asks for a code from an authenticator app, except with a passkey, which already takes your
          device and its PIN or fingerprint.
          {!hasPassword && " To turn this on, your account needs a password."}
        </p>
        {hasPassword && (
          <div className="flex flex-wrap gap-2">
            {twoFactorEnabled && button("generate-backup-codes", "New backup codes")}
            {twoFactorEnabled ? button("disable", "Turn off") : button("enable", "Turn on")}
          </div>
        )}
      </CardContent>
      {prompt && (
        <FormDialog
          title={PROMPTS[prompt]}
          description="Enter your password to go on."
          action="Continue"
          schema={passwordForm}
          onSubmit={confirmPassword}
          onClose={() => setPrompt(null)}
        >
          <TextField label="Password" name="password" type="password" autoComplete="current-password" />
          <HiddenUsername email={email} />
        </FormDialog>
      )}
      {totpURI && (
        <FormDialog
          title="Scan the code"
          description="Scan it with an authenticator app, then enter the six digits that the app shows."
          action="Verify"
          schema={totpForm}
          onSubmit={confirmCode}
          onClose={() => setSecrets({})}
        >
          <SetupKey totpURI={totpURI} />
          <TotpField />
        </FormDialog>
      )}
      {!totpURI && backupCodes && <BackupCodes codes={backupCodes} onClose={() => setSecrets({})} />}
    </Card>
  );
}

function SetupKey({ totpURI }: { totpURI: string }): ReactNode {
  const key = new URL(totpURI).searchParams.get("secret") ?? "";
  return (
    <div className="flex flex-wrap items-center justify-center gap-4">
      <QrCode text={totpURI} label="QR code for your authenticator app" />
      <div className="min-w-0 flex-1 basis-44 space-y-2">
        <p className="text-muted-foreground">Or type in this key:</p>
        <code className="block text-[0.8125rem]">{key.replace(/.{4}/g, "$& ")}</code>
        <CopyButton value={key} label="Copy key" />
      </div>
    </div>
  );
}

function BackupCodes({ codes, onClose }: { codes: string[]; onClose: () => void }): ReactNode {
  const description = "If you lose the app, each of these signs you in once. They are not shown again.";
  const text = `${codes.join("\n")}\n`;
  return (
    <Dialog open onClose={onClose} title="Save your backup codes" description={description}>
      <ul aria-label="Backup codes" className="grid grid-cols-2 gap-1.5 rounded-md bg-muted p-4 text-center font-mono">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <DialogFooter>
        <CopyButton value={text} label="Copy" size="default" />
        <Button asChild variant="outline">
          <a download="aletheia-backup-codes.txt" href={`data:text/plain,${encodeURIComponent(text)}`}>
            Download
          </a>
        </Button>
        <Button onClick={onClose}>I have saved them</Button>
      </DialogFooter>
    </Dialog>
  );
}
