import { useMutation } from "@tanstack/react-query";
import { Link, useSearch } from "@tanstack/react-router";
import { KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { signInForm } from "../../src/features/accounts/users/forms.ts";
import { Form, Submit, TextField } from "../forms/form.tsx";
import { describeProblem, describeReturnedError } from "../forms/problems.ts";
import { useSession } from "../lib/session.ts";
import { Alert } from "../ui/alert.tsx";
import { Button } from "../ui/button.tsx";
import { authPost, hasCode, reloadSession } from "./auth-api.ts";
import { AuthCard } from "./auth-card.tsx";
import { ConfirmAddress } from "./check-mail.tsx";
import { CodeStep } from "./code-step.tsx";
import { EmailField } from "./credential-fields.tsx";
import { canUsePasskeys, signInWithPasskey } from "./passkeys.ts";
import { Providers } from "./providers.tsx";
import { RedirectSignedIn, useSignInContext } from "./sign-in-context.tsx";

export function SignInPage(): ReactNode {
  const { user, features } = useSession();
  const { next, fromUploadLink } = useSignInContext();
  const { step, error, confirmation, role } = useSearch({ strict: false });
  const [needsCode, setNeedsCode] = useState(step === "code");
  const [unconfirmed, setUnconfirmed] = useState<string | null>(null);

  async function signIn(credentials: { email: string; password: string }): Promise<void> {
    try {
      const reply = await authPost<{ twoFactorRedirect?: true }>("/sign-in/email", { ...credentials, confirmation });
      if (reply.twoFactorRedirect) setNeedsCode(true);
      else await reloadSession();
    } catch (failure) {
      if (!hasCode(failure, "EMAIL_NOT_VERIFIED")) throw failure;
      setUnconfirmed(credentials.email);
    }
  }

  if (user) return <RedirectSignedIn user={user} />;
  if (needsCode) return <CodeStep onBack={() => setNeedsCode(false)} />;
  if (unconfirmed) {
    return (
      <ConfirmAddress title="Confirm your address first" email={unconfirmed} onBack={() => setUnconfirmed(null)}>
        Open the link that we sent to <strong>{unconfirmed}</strong>. If it is lost or has expired, ask for another.
      </ConfirmAddress>
    );
  }
  return (
    <AuthCard
      title="Sign in"
      description={
        next &&
        `Sign in or create an account, and you will come straight back${fromUploadLink ? " to the request" : ""}.`
      }
      footer={
        <>
          New here?{" "}
          <Link to="/sign-up" search={{ next, role }} className="link">
            Create an account
          </Link>
        </>
      }
    >
      {error && <Alert tone="error">{describeReturnedError(error)}</Alert>}
      {confirmation && <Alert>To finish confirming your address, sign in with the password that you chose.</Alert>}
      <Providers />
      {features.password && (
        <Form schema={signInForm} onSubmit={signIn}>
          <EmailField />
          <div className="relative">
            <TextField label="Password" name="password" type="password" autoComplete="current-password" />
            <Link to="/forgot-password" search={{ next }} className="link absolute top-0 right-0 text-[0.8125rem]">
              Forgot your password?
            </Link>
          </div>
          <Submit>Sign in</Submit>
        </Form>
      )}
      {canUsePasskeys() && <PasskeyButton />}
    </AuthCard>
  );
}

function PasskeyButton(): ReactNode {
  const signIn = useMutation({ mutationFn: signInWithPasskey, onSuccess: reloadSession });
  return (
    <>
      <Button variant="outline" pending={signIn.isPending} onClick={() => signIn.mutate()}>
        <KeyRound aria-hidden /> Use a passkey
      </Button>
      {signIn.error && <Alert tone="error">{describeProblem(signIn.error).message}</Alert>}
    </>
  );
}
