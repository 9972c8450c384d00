import { consumeRateLimit } from "../../rate-limits/limits.ts";
import { revokeVerificationTokens } from "../users/revoke-tokens.ts";
import type { AuthRequest } from "./request.ts";

/** Rate-limits, by IP address, a public sign-in endpoint that writes a row or checks a secret. */
export async function limitSignInSteps({ event, network, forward }: AuthRequest): Promise<Response> {
  await event.run(consumeRateLimit("sign-in-steps", network));
  return forward();
}

/** Counts the request even if the address has no account, so that a 429 does not reveal which addresses have one. */
export async function consumeMailLimits({ event, network, body }: AuthRequest<{ email: string }>): Promise<void> {
  await event.run(consumeRateLimit("mail-to-address", body.email));
  await event.run(consumeRateLimit("mail-from-network", network));
}

export async function limitMails(request: AuthRequest<{ email: string }>): Promise<Response> {
  await consumeMailLimits(request);
  return request.forward();
}

/** Limits password attempts, so that someone who finds a signed-in browser cannot guess the password there. */
export async function limitPasswordPrompts({ event, viewer, network, forward }: AuthRequest): Promise<Response> {
  await event.run(consumeRateLimit("password-prompts", viewer?.id ?? network));
  return forward();
}

export async function changePassword(request: AuthRequest): Promise<Response> {
  const response = await limitPasswordPrompts(request);
  if (response.ok && request.viewer) await request.event.run(revokeVerificationTokens(request.viewer.id));
  return response;
}

/** Drops the query string. Its `name` parameter would replace the user's address in their password manager. */
export function startPasskey(request: AuthRequest): Promise<Response> {
  return limitSignInSteps({ ...request, forward: () => request.get("/passkey/generate-register-options") });
}
