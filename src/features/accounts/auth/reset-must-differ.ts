import type { BetterAuthPlugin } from "better-auth";
import { APIError, createAuthMiddleware } from "better-auth/api";
import { SAME_PASSWORD } from "../users/forms.ts";

/**
 * Rejects a password reset that sets the same password again, since people often reset after a leak. The reset link
 * stays usable for another try.
 */
export const resetMustDiffer: BetterAuthPlugin = {
  id: "reset-must-differ",
  hooks: {
    before: [
      {
        matcher: ({ path }) => path === "/reset-password",
        handler: createAuthMiddleware(async ({ body, query, context }) => {
          const { internalAdapter, password } = context;
          const reset = await internalAdapter.findVerificationValue(`reset-password:${body.token || query?.token}`);
          if (!reset || reset.expiresAt < new Date()) return;
          const hash = (await internalAdapter.findCredentialAccount(reset.value))?.password;
          if (hash && (await password.verify({ hash, password: body.newPassword }))) {
            throw new APIError("BAD_REQUEST", { code: "SAME_PASSWORD", message: SAME_PASSWORD });
          }
        }),
      },
    ],
  },
};
