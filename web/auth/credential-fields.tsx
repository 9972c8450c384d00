import type { ComponentProps, ReactNode } from "react";
import { TextField } from "../forms/form.tsx";

export function EmailField(props: ComponentProps<"input">): ReactNode {
  return <TextField label="Email" name="email" type="email" autoComplete="username" {...props} />;
}

/** Tells a password manager which account a password belongs to. */
export function HiddenUsername({ email }: { email: string }): ReactNode {
  return <input hidden readOnly type="email" autoComplete="username" value={email} />;
}

export function NewPasswordFields({ name, label }: { name: "password" | "newPassword"; label: string }): ReactNode {
  return (
    <>
      <TextField label={label} name={name} type="password" autoComplete="new-password" hint="8 to 128 characters." />
      <TextField label={`Repeat ${label.toLowerCase()}`} name="repeat" type="password" autoComplete="new-password" />
    </>
  );
}

export function TotpField(): ReactNode {
  return <TextField label="Six-digit code" name="code" inputMode="numeric" autoComplete="one-time-code" autoFocus />;
}
