import { verifyJWT } from "better-auth/crypto";
import type { Role } from "../../../platform/http/caller.ts";
import type { WorkerEvent } from "../../../platform/services/event.ts";
import { deleteUnconfirmedUser, saveSignUpDetails, signedUpFromOtherNetwork } from "../auth/unconfirmed.ts";
import { consumeMailLimits } from "./rate-limited.ts";
import { type AuthRequest, signInPage } from "./request.ts";

export async function signUp(
  request: AuthRequest<{ email: string; role?: Role; organisation?: string }>,
): Promise<Response> {
  const { role, organisation, ...account } = request.body;
  await consumeMailLimits(request);
  await request.event.run(deleteUnconfirmedUser(account.email));
  const response = await request.forward(account);
  if (response.ok) {
    // If the address already has an account, Better Auth still reports success, with a made-up id that matches no user.
    const { user } = (await response.clone().json()) as { user: { id: string } };
    await request.event.run(saveSignUpDetails(user.id, { role, organisation, network: request.network }));
  }
  return response;
}

/** The address that a confirmation link was mailed to, if the link is ours and has not expired. */
export async function addressConfirmedBy(event: WorkerEvent, token: string): Promise<string | undefined> {
  return (await verifyJWT<{ email?: string }>(token, event.settings.BETTER_AUTH_SECRET))?.email;
}

/**
 * A stranger could sign up with your address and their own password, and you or a mail scanner might open the
 * confirmation link. To prevent that, a link opened from another network than the sign-up also needs the password.
 */
export async function confirmAddress({ c, event, network, forward }: AuthRequest): Promise<Response> {
  const { token = "", callbackURL } = c.req.query();
  const email = await addressConfirmedBy(event, token);
  if (email && (await event.run(signedUpFromOtherNetwork(email, network)))) {
    return c.redirect(signInPage(callbackURL, { confirmation: token }));
  }
  return forward();
}
