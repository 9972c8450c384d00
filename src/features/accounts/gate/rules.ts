import { z } from "zod";
import * as forms from "../users/forms.ts";
import { audited, signOut, stopImpersonating } from "./admin.ts";
import { changeAddress, requestAddressChange } from "./change-address.ts";
import { checkResetLink } from "./check-reset-link.ts";
import { codeRequestBody, codeSignInBody, sendCode, signInWithCode } from "./code-sign-in.ts";
import { changePassword, limitMails, limitPasswordPrompts, limitSignInSteps, startPasskey } from "./rate-limited.ts";
import type { AuthRule } from "./request.ts";
import { finishOAuth, finishRelayedOAuth, signIn } from "./sign-in.ts";
import { confirmAddress, confirmAddressFromQuery, signUp } from "./sign-up.ts";

const nothing = z.object({});
const text = z.string().max(2000);
const address = text.optional();
const flag = z.boolean().optional();
const webAuthnResponse = z.record(z.string(), z.unknown());
const target = z.object({ userId: text });

const socialSignIn = z.object({
  provider: text,
  callbackURL: address,
  newUserCallbackURL: address,
  errorCallbackURL: address,
  disableRedirect: flag,
  additionalData: z.object({ role: forms.role.optional() }).optional(),
});

/** Does nothing at run time. It makes TypeScript check the rule's handler against the rule's body schema. */
function rule<Body>(definition: AuthRule<Body>): AuthRule {
  return definition;
}

/**
 * The Better Auth endpoints that we allow. All others answer 404, including any that a later version adds. None of
 * these can set another person's password or address, delete a user, or show a two-factor secret again.
 */
// biome-ignore format: a table reads better than wrapped calls
const RULES: Record<string, AuthRule> = {
  "GET /ok": { access: "public", openToImpersonator: true },
  "GET /get-session": { access: "public", openToImpersonator: true },
  "POST /sign-out": { access: "public", openToImpersonator: true, body: nothing, handle: signOut },

  "POST /sign-up/email": rule({ access: "public", needsMail: true, body: forms.signUpForm.partial({ role: true }).extend({ callbackURL: address }), handle: signUp }),
  "POST /send-verification-email": rule({ access: "public", needsMail: true, body: forms.emailForm.extend({ callbackURL: address }), handle: limitMails }),
  "GET /verify-email": { access: "public", handle: confirmAddressFromQuery },
  "POST /verify-email": rule({ access: "public", body: z.object({ token: text }), handle: confirmAddress }),
  "POST /sign-in/email": rule({ access: "public", needsMail: true, body: forms.signInForm.extend({ callbackURL: address, rememberMe: flag, confirmation: text.optional() }), handle: signIn }),
  "POST /request-password-reset": rule({ access: "public", needsMail: true, body: forms.emailForm.extend({ redirectTo: text.default("/reset-password") }), handle: limitMails }),
  "GET /reset-password/:token": { access: "public", needsMail: true },
  "POST /check-reset-link": rule({ access: "public", needsMail: true, body: z.object({ token: z.string().regex(/^[\w-]{1,200}$/) }), handle: checkResetLink }),
  "POST /reset-password": { access: "public", needsMail: true, body: forms.resetPasswordForm.extend({ token: text.optional() }), handle: limitSignInSteps },

  "POST /email-otp/send-verification-otp": rule({ access: "public", needsMail: true, body: codeRequestBody, handle: sendCode }),
  "POST /sign-in/email-otp": rule({ access: "public", needsMail: true, body: codeSignInBody, handle: signInWithCode }),

  "POST /sign-in/social": { access: "public", body: socialSignIn, handle: limitSignInSteps },
  "GET /callback/:id": { access: "public", handle: finishOAuth },
  "GET /callback/:id/oauth-proxy": { access: "public", handle: finishRelayedOAuth },

  "POST /two-factor/verify-totp": { access: "public", body: forms.totpForm.extend({ trustDevice: flag }), handle: limitSignInSteps },
  "POST /two-factor/verify-backup-code": { access: "public", body: forms.backupCodeForm.extend({ trustDevice: flag }), handle: limitSignInSteps },
  "POST /two-factor/enable": { access: "account", body: forms.passwordForm, handle: limitPasswordPrompts },
  "POST /two-factor/disable": { access: "account", body: forms.passwordForm, handle: limitPasswordPrompts },
  "POST /two-factor/generate-backup-codes": { access: "account", body: forms.passwordForm, handle: limitPasswordPrompts },

  "GET /passkey/generate-authenticate-options": { access: "public", handle: limitSignInSteps },
  "POST /passkey/verify-authentication": { access: "public", body: z.object({ response: webAuthnResponse }), handle: limitSignInSteps },
  "GET /passkey/generate-register-options": { access: "account", handle: startPasskey },
  "POST /passkey/verify-registration": { access: "account", body: forms.passkeyForm.partial().extend({ response: webAuthnResponse }) },
  "GET /passkey/list-user-passkeys": { access: "account" },
  "POST /passkey/update-passkey": { access: "account", body: forms.passkeyForm.extend({ id: text }) },
  "POST /passkey/delete-passkey": { access: "account", body: z.object({ id: text }) },

  "POST /update-user": { access: "account", body: forms.profileForm.pick({ name: true }) },
  "POST /change-password": { access: "account", body: forms.changePasswordForm.safeExtend({ revokeOtherSessions: flag }), handle: changePassword },
  "POST /email-otp/request-email-change": rule({ access: "account", needsMail: true, body: forms.newAddressForm, handle: requestAddressChange }),
  "POST /email-otp/change-email": rule({ access: "account", needsMail: true, body: forms.newAddressForm.extend({ otp: forms.totpForm.shape.code }), handle: changeAddress }),
  "GET /list-accounts": { access: "account" },
  "GET /list-sessions": { access: "account" },
  "POST /revoke-session": { access: "account", body: z.object({ token: text }) },
  "POST /revoke-sessions": { access: "account", body: nothing },
  "POST /revoke-other-sessions": { access: "account", body: nothing },

  "GET /admin/list-users": { access: "admin" },
  "POST /admin/ban-user": rule({ access: "admin", body: forms.banForm.partial().extend(target.shape), handle: (request) => audited("ban", request) }),
  "POST /admin/unban-user": rule({ access: "admin", body: target, handle: (request) => audited("unban", request) }),
  "POST /admin/impersonate-user": rule({ access: "admin", body: target, handle: (request) => audited("impersonate", request) }),
  "POST /admin/stop-impersonating": { access: "account", openToImpersonator: true, body: nothing, handle: stopImpersonating },
};

/** The path is not decoded or normalised, so a different spelling of it cannot match a less strict rule. */
export function findRule(method: string, path: string): AuthRule | undefined {
  const pattern = path
    .replace(/^\/reset-password\/[\w-]+$/, "/reset-password/:token")
    .replace(/^\/callback\/(google|github)(?=\/|$)/, "/callback/:id");
  return RULES[`${method} ${pattern}`];
}
