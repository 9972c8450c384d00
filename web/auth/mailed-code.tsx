import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { CODE_MINUTES } from "../../src/features/accounts/users/lifetimes.ts";
import { describeProblem } from "../forms/problems.ts";
import { useSession } from "../lib/session.ts";
import { Alert } from "../ui/alert.tsx";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { Input } from "../ui/input.tsx";
import { hasCode } from "./auth-api.ts";

const CODE_LENGTH = 6;

interface MailedCodeProps {
  sentTo: ReactNode;
  check: (code: string) => Promise<unknown>;
  resend: () => Promise<unknown>;
  onBack?: () => void;
}

function describeFailure(error: Error): string {
  if (hasCode(error, "INVALID_OTP")) return "This code is wrong. Use the one in the newest mail.";
  if (hasCode(error, "OTP_EXPIRED", "TOO_MANY_ATTEMPTS")) return "This code no longer works. Ask for a new one.";
  return describeProblem(error).message;
}

/** The field for a code that we mailed. It checks the code as soon as the last digit is typed or pasted. */
export function MailedCode({ sentTo, check, resend, onBack }: MailedCodeProps): ReactNode {
  const { features } = useSession();
  const [code, setCode] = useState("");
  const checking = useMutation({ mutationFn: check, onError: () => setCode("") });
  const again = useMutation({ mutationFn: resend, onSuccess: () => checking.reset() });
  const error = checking.error ?? again.error;

  function change(typed: string): void {
    const digits = typed.replace(/\D/g, "").slice(0, CODE_LENGTH);
    setCode(digits);
    if (digits.length === CODE_LENGTH) checking.mutate(digits);
  }

  return (
    <div className="grid gap-3">
      <p role="status" className="wrap-anywhere">
        {again.isSuccess ? "We sent the code again" : "We sent a code"} to {sentTo}. It works for {CODE_MINUTES}{" "}
        minutes.
      </p>
      {features.mail === "printed" && (
        <Alert>This server sends no mail. It prints the code in the terminal where it runs.</Alert>
      )}
      <Field label="Code from the mail" error={error && describeFailure(error)}>
        <Input
          autoFocus
          inputMode="numeric"
          autoComplete="one-time-code"
          placeholder="000000"
          className="h-11 max-w-44 text-center text-xl tabular-nums tracking-[0.3em] md:text-xl"
          value={code}
          readOnly={checking.isPending}
          aria-busy={checking.isPending}
          onChange={({ target }) => change(target.value)}
        />
      </Field>
      <div className="flex flex-wrap gap-2">
        <Button variant="outline" size="sm" pending={again.isPending} onClick={() => again.mutate()}>
          Send it again
        </Button>
        {onBack && (
          <Button variant="ghost" size="sm" onClick={onBack}>
            Use another address
          </Button>
        )}
      </div>
    </div>
  );
}
