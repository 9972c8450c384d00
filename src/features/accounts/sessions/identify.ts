import type { Context } from "hono";
import { getCookie } from "hono/cookie";
import { type AppEnv, run } from "../../../platform/http/context.ts";
import type { Viewer } from "../../../platform/http/viewer.ts";
import { findSession } from "./find-session.ts";

export function sessionCookieName(appUrl: string): string {
  return `${appUrl.startsWith("https:") ? "__Secure-" : ""}better-auth.session_token`;
}

/**
 * The session token from the cookie, if its signature is valid. Hono's `getSignedCookie` cannot be used, because it
 * includes the cookie's name in the signature and Better Auth does not.
 */
async function signedToken(c: Context<AppEnv>): Promise<string | null> {
  const { APP_URL, BETTER_AUTH_SECRET } = c.env.event.settings;
  const [token, signature] = getCookie(c, sessionCookieName(APP_URL))?.split(".") ?? [];
  if (!token || !signature) return null;
  const { constantTimeEqual, makeSignature } = await import("better-auth/crypto");
  return constantTimeEqual(signature, await makeSignature(token, BETTER_AUTH_SECRET)) ? token : null;
}

/**
 * Finds the signed-in user. It reads the session cookie itself, because calling Better Auth would open a second
 * database connection for every request.
 */
export async function identify(c: Context<AppEnv>): Promise<Viewer | null> {
  const { event } = c.env;
  const token = await signedToken(c);
  const session = token ? await run(c, findSession(token)) : null;
  if (session?.dueForRefresh) {
    const { createAuth } = await import("../auth/auth.ts");
    const { headers } = await createAuth(event).api.getSession({ headers: c.req.raw.headers, returnHeaders: true });
    for (const cookie of headers.getSetCookie()) c.header("Set-Cookie", cookie, { append: true });
  }
  return session?.viewer ?? null;
}
