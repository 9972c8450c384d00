import { consumeRateLimit } from "../../rate-limits/limits.ts";
import { revokeVerificationTokens } from "../auth/passwords.ts";
import type { AuthRequest } from "./request.ts";

/** A step that anyone may take, and that stores a row or checks a secret. */
export async function limitSignInSteps({ event, network, forward }: AuthRequest): Promise<Response> {
  await event.run(consumeRateLimit("sign-in-steps", network));
  return forward();
}

/** Counted whether or not the address has an account, so that a 429 tells nothing. */
export async function consumeMailLimits({ event, network, body }: AuthRequest<{ email: string }>): Promise<void> {
  await event.run(consumeRateLimit("mail-to-address", body.email));
  await event.run(consumeRateLimit("mail-from-network", network));
}

export async function limitMails(request: AuthRequest<{ email: string }>): Promise<Response> {
  await consumeMailLimits(request);
  return request.forward();
}

/** Keeps whoever finds a signed-in browser from guessing its password there. */
export async function limitPasswordPrompts({ event, viewer, network, forward }: AuthRequest): Promise<Response> {
  await event.run(consumeRateLimit("password-prompts", viewer?.id ?? network));
  return forward();
}

export async function changePassword(request: AuthRequest): Promise<Response> {
  const response = await limitPasswordPrompts(request);
  if (response.ok && request.viewer) await request.event.run(revokeVerificationTokens(request.viewer.id));
  return response;
}

/** Without the query, whose `name` would take the place of the person's address in their password manager. */
export function startPasskey(request: AuthRequest): Promise<Response> {
  return limitSignInSteps({ ...request, forward: () => request.get("/passkey/generate-register-options") });
}
