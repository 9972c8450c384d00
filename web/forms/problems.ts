import { ApiError } from "../lib/api.ts";

const LINK_IS_DEAD = "This link has expired or was replaced by a newer one.";
const START_AGAIN = "The sign-in took too long. Start again.";

/** Our message for each of Better Auth's error codes, and the form fields that it is shown next to. */
const PROBLEMS = new Map<string, [message: string, ...fields: string[]]>([
  ["INVALID_EMAIL_OR_PASSWORD", ["The email address or the password is wrong."]],
  ["INVALID_PASSWORD", ["This password is wrong.", "currentPassword", "password"]],
  ["SAME_PASSWORD", ["Choose a password that differs from your current one.", "newPassword"]],
  ["INVALID_CODE", ["This code is wrong, or its 30 seconds are over.", "code"]],
  ["INVALID_BACKUP_CODE", ["This backup code is wrong or already used.", "code"]],
  ["INVALID_TWO_FACTOR_COOKIE", [START_AGAIN]],
  ["TOO_MANY_ATTEMPTS_REQUEST_NEW_CODE", ["Too many wrong codes. Start again."]],
  ["ACCOUNT_TEMPORARILY_LOCKED", ["Too many wrong codes. Try again in 15 minutes."]],
  ["SESSION_NOT_FRESH", ["You signed in more than a day ago. Sign out and in again, then add the passkey."]],
  ["PASSKEY_NOT_FOUND", ["This passkey belongs to no account here. It may have been removed."]],
  ["INVALID_TOKEN", [LINK_IS_DEAD]],
  ["TOKEN_EXPIRED", [LINK_IS_DEAD]],
  ["USER_NOT_FOUND", ["This account no longer exists."]],
  ["access_denied", ["The sign-in was cancelled."]],
  ["state_mismatch", [START_AGAIN]],
  ["email_not_found", ["That account has no email address. Add one there, then try again."]],
  ["email_not_verified", ["That account's email address is not verified. Verify it there, then try again."]],
  ["account_not_linked", ["That account's email address is not verified. Verify it there, then try again."]],
]);

export function describeProblem(error: Error): { message: string; fields: string[] } {
  const [message, ...fields] = (error instanceof ApiError && PROBLEMS.get(error.code)) || [error.message];
  return { message, fields };
}

/** The message for an `?error=` code in the URL. The code itself is never shown, because anyone can make such a URL. */
export function describeReturnedError(code: string): string {
  if (code === "BANNED_USER")
    return "This account is banned. Ask whoever runs this site if you think that is a mistake.";
  return PROBLEMS.get(code)?.[0] ?? "The sign-in did not work. Try again.";
}
