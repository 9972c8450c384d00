import { z } from "zod";

/** The account forms. The pages and the server both validate with these schemas. */

export const role = z.enum(["investor", "supplier"], "Choose investor or supplier.");

/**
 * Names appear in other people's pages, mails and receipts. So they may not contain line breaks or characters that
 * reverse the direction of text.
 */
export const oneLine = z
  .string("Enter some text.")
  .trim()
  .max(120, "Use at most 120 characters.")
  .refine((text) => !/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/u.test(text), "Use one line of plain text.");

const name = oneLine.min(1, "Enter your name.");

const email = z
  .string("Enter your email address.")
  .trim()
  .toLowerCase()
  .min(1, "Enter your email address.")
  .max(254, "This address is too long.")
  .pipe(z.email("Enter an address like name@company.com."));

const givenPassword = z.string("Enter your password.").min(1, "Enter your password.");

export const PASSWORD_LENGTH = { min: 8, max: 128 };

const newPassword = z
  .string("Enter a password.")
  .min(PASSWORD_LENGTH.min, `Use at least ${PASSWORD_LENGTH.min} characters.`)
  .max(PASSWORD_LENGTH.max, `Use at most ${PASSWORD_LENGTH.max} characters.`);

export const SAME_PASSWORD = "Choose a password that differs from your current one.";

export const emailForm = z.object({ email });
export const newAddressForm = z.object({ newEmail: email });
export const passwordForm = z.object({ password: givenPassword });
export const signInForm = z.object({ email, password: givenPassword });
export const signUpForm = z.object({ role, name, organisation: oneLine.optional(), email, password: newPassword });
export const resetPasswordForm = z.object({ newPassword });
export const changePasswordForm = z
  .object({ currentPassword: givenPassword, newPassword })
  .refine((form) => form.newPassword !== form.currentPassword, { path: ["newPassword"], error: SAME_PASSWORD });
export const profileForm = z.object({ name: name.optional(), organisation: oneLine.nullish() });
export const passkeyForm = z.object({ name: oneLine.min(1, "Give the passkey a name.") });

export const totpForm = z.object({
  code: z
    .string("Enter the six digits.")
    .transform((code) => code.replace(/\s/g, ""))
    .pipe(z.string().regex(/^\d{6}$/, "Enter the six digits.")),
});
export const backupCodeForm = z.object({ code: z.string().trim().min(1, "Enter a backup code.").max(100) });

export const banForm = z.object({
  banReason: z.string().trim().min(1, "Give a reason.").max(500, "Use at most 500 characters."),
  /** In seconds. If it is missing or 0, the ban lasts until an admin lifts it. */
  banExpiresIn: z.coerce
    .number()
    .min(0)
    .max(100 * 365 * 24 * 3600)
    .optional(),
});
