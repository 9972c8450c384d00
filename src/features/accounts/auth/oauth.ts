import type { BetterAuthOptions, BetterAuthPlugin } from "better-auth";
import { oAuthProxy } from "better-auth/plugins";
import type { Settings } from "../../../platform/runtime/settings.ts";
import type { WorkerEvent } from "../../../platform/services/event.ts";
import { signUpForm } from "../users/forms.ts";
import { takeOverUnconfirmedUser } from "./unconfirmed.ts";

/** Validates the name from Google or GitHub like a name from our form. If it is invalid, the email address is used. */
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

/**
 * Accepts only an email address that Google or GitHub has verified, because upload links and admin rights are granted
 * by address.
 */
export function checkProfile(event: WorkerEvent): NonNullable<BetterAuthOptions["user"]>["validateUserInfo"] {
  return async ({ user, source }) => {
    if (source.method !== "oauth" || source.action === "sign-in") return;
    if (!user.emailVerified) return { error: "email_not_verified" };
    if (source.action === "link-account" && user.id) await event.run(takeOverUnconfirmedUser(user.id, user.name ?? ""));
  };
}

/**
 * Google and GitHub redirect only to the production address. Production then forwards the sign-in to the preview
 * deployment where it began.
 */
export function relayPlugins({ APP_URL, OAUTH_PROXY_URL, OAUTH_PROXY_SECRET }: Settings): BetterAuthPlugin[] {
  if (!OAUTH_PROXY_URL) return [];
  return [oAuthProxy({ productionURL: OAUTH_PROXY_URL, currentURL: APP_URL, secret: OAUTH_PROXY_SECRET })];
}
