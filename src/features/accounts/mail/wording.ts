// These mails never include the name from the sign-up form, because a stranger may have typed it.
import { CODE_MINUTES } from "../users/lifetimes.ts";
import type { AccountMail } from "./send.ts";

export const confirmationMail = (url: string): AccountMail => ({
  kind: "confirm",
  subject: "Confirm your email address",
  text: "Confirm that this address is yours, and your Aletheia account is ready. The link works for 24 hours.",
  button: { label: "Confirm my address", url },
  footer: "If you did not sign up, ignore this mail. The account cannot be used without it.",
});

export const resetMail = (url: string): AccountMail => ({
  kind: "reset",
  subject: "Reset your password",
  text: "Choose a new password for your Aletheia account. The link works once, for one hour.",
  button: { label: "Choose a new password", url },
  footer: "If you did not ask for this, ignore this mail. Your password stays as it is.",
});

export const accountExistsMail = (url: string): AccountMail => ({
  kind: "exists",
  subject: "You already have an account",
  text: "Someone tried to sign up with this address, which already has an Aletheia account. If that was you, sign in, or reset your password from the sign-in page.",
  button: { label: "Sign in", url },
  footer: "If it was not you, ignore this mail. Nothing has changed.",
});

export const signInCodeMail = (code: string): AccountMail => ({
  kind: "sign-in-code",
  subject: "Your sign-in code",
  text: `Type this code on the Aletheia page that you have open. It works once, for ${CODE_MINUTES} minutes.`,
  code,
  footer: "Give the code to nobody: it signs them in as you. If you did not ask for it, ignore this mail.",
});

export const newAddressCodeMail = (code: string): AccountMail => ({
  kind: "new-address-code",
  subject: "Confirm your new address",
  text: `Type this code on your account page to move your Aletheia account to this address. It works once, for ${CODE_MINUTES} minutes.`,
  code,
  footer: "Give the code to nobody. If you did not ask for it, ignore this mail.",
});

export const addressChangedMail = (newAddress: string): AccountMail => ({
  kind: "address-changed",
  subject: "Your account has a new address",
  text: `Your Aletheia account now uses ${newAddress}. This address no longer signs in to it.`,
  footer: "If you did not make this change, tell whoever runs the site at once.",
});
