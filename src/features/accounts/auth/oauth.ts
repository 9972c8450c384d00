import type { BetterAuthOptions, BetterAuthPlugin } from "better-auth";
import { oAuthProxy, type twoFactor } from "better-auth/plugins";
import type { Settings } from "../../../platform/runtime/settings.ts";
import type { WorkerEvent } from "../../../platform/services/event.ts";
import { signUpForm } from "../users/forms.ts";
import { takeOverUnconfirmedUser } from "./unconfirmed.ts";

/** A provider's name for someone has not been through our form. If it would not pass, their address stands in. */
function mapProfileToUser(profile: { name?: string | null; login?: string; email?: string | null }): { name: string } {
  return { name: signUpForm.shape.name.safeParse(profile.name || profile.login).data ?? profile.email ?? "" };
}

export function socialProviders(settings: Settings): BetterAuthOptions["socialProviders"] {
  const { GOOGLE_CLIENT_ID: google, GOOGLE_CLIENT_SECRET, GITHUB_CLIENT_ID: github, GITHUB_CLIENT_SECRET } = settings;
  return {
    ...(google && {
      google: { clientId: google, clientSecret: GOOGLE_CLIENT_SECRET, prompt: "select_account", mapProfileToUser },
    }),
    ...(github && { github: { clientId: github, clientSecret: GITHUB_CLIENT_SECRET, mapProfileToUser } }),
  };
}

/** Links and admin rights go by address, so a provider must have verified the one that it names. */
export function checkProfile(event: WorkerEvent): NonNullable<BetterAuthOptions["user"]>["validateUserInfo"] {
  return async ({ user, source }) => {
    if (source.method !== "oauth" || source.action === "sign-in") return;
    if (!user.emailVerified) return { error: "email_not_verified" };
    if (source.action === "link-account" && user.id) await event.run(takeOverUnconfirmedUser(user.id, user.name ?? ""));
  };
}

/** The two-factor plugin challenges password sign-ins only. This puts the same challenge after Google and GitHub. */
export function challengeAfterOAuth(plugin: ReturnType<typeof twoFactor>): BetterAuthPlugin {
  const matcher = ({ path }: { path?: string }): boolean => Boolean(path?.startsWith("/callback/"));
  return { id: "challenge-after-oauth", hooks: { after: plugin.hooks.after.map((hook) => ({ ...hook, matcher })) } };
}

/** Providers return only to production's address, which relays a preview's sign-in back to it. */
export function relayPlugins({ APP_URL, OAUTH_PROXY_URL, OAUTH_PROXY_SECRET }: Settings): BetterAuthPlugin[] {
  if (!OAUTH_PROXY_URL) return [];
  return [oAuthProxy({ productionURL: OAUTH_PROXY_URL, currentURL: APP_URL, secret: OAUTH_PROXY_SECRET })];
}

/** Production takes no relayed profile: previews run unreviewed code, and share the secret that seals one. */
export function acceptsRelayedSignIns({ APP_URL, OAUTH_PROXY_URL, STAGE }: Settings): boolean {
  if (!OAUTH_PROXY_URL || STAGE === "prod") return false;
  return new URL(OAUTH_PROXY_URL).origin !== new URL(APP_URL).origin;
}
