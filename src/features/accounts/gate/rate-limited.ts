import { spend } from "../../rate-limits/limits.ts";
import { forgetOldPassword } from "../auth/passwords.ts";
import type { Call } from "./request.ts";

/** A step that anyone may take, and that stores a row or checks a secret. */
export async function signInStep({ event, network, forward }: Call): Promise<Response> {
  await event.run(spend("sign-in-steps", network));
  return forward();
}

/** Counted whether or not the address has an account, so that a 429 tells nothing. */
export async function countMail({ event, network, body }: Call<{ email: string }>): Promise<void> {
  await event.run(spend("mail-to-address", body.email));
  await event.run(spend("mail-from-network", network));
}

export async function mailing(call: Call<{ email: string }>): Promise<Response> {
  await countMail(call);
  return call.forward();
}

/** Keeps whoever finds a signed-in browser from guessing its password there. */
export async function passwordPrompt({ event, viewer, network, forward }: Call): Promise<Response> {
  await event.run(spend("password-prompts", viewer?.id ?? network));
  return forward();
}

export async function changePassword(call: Call): Promise<Response> {
  const response = await passwordPrompt(call);
  if (response.ok && call.viewer) await call.event.run(forgetOldPassword(call.viewer.id));
  return response;
}

/** Without the query, whose `name` would take the place of the person's address in their password manager. */
export function startPasskey(call: Call): Promise<Response> {
  return signInStep({ ...call, forward: () => call.get("/passkey/generate-register-options") });
}
