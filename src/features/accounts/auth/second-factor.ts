import type { BetterAuthPlugin } from "better-auth";
import type { twoFactor } from "better-auth/plugins";

/**
 * The two-factor plugin asks for the authenticator's code only after a password. This makes it ask after Google, GitHub
 * and a mailed code too.
 */
export function challengeEverySignIn(plugin: ReturnType<typeof twoFactor>): BetterAuthPlugin {
  const matcher = ({ path = "" }: { path?: string }): boolean =>
    path.startsWith("/callback/") || path === "/sign-in/email-otp";
  return { id: "challenge-every-sign-in", hooks: { after: plugin.hooks.after.map((hook) => ({ ...hook, matcher })) } };
}
