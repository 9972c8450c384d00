import { consumeRateLimit } from "../../rate-limits/limits.ts";
import { deleteUnconfirmedUser } from "../auth/unconfirmed.ts";
import { sendAccountMail } from "../mail/send.ts";
import { addressChangedMail } from "../mail/wording.ts";
import { assertRecentSignIn } from "../sessions/recent-sign-in.ts";
import { revokeVerificationTokens } from "../users/revoke-tokens.ts";
import { consumeMailLimits } from "./rate-limited.ts";
import type { AuthRequest } from "./request.ts";

/** Mails a code to the new address. If that address has an account, the answer is the same but no code is sent. */
export async function requestAddressChange(request: AuthRequest<{ newEmail: string }>): Promise<Response> {
  const email = request.body.newEmail;
  assertRecentSignIn(request.viewer);
  await consumeMailLimits({ ...request, body: { email } });
  await request.event.run(deleteUnconfirmedUser(email));
  return request.forward();
}

export async function changeAddress({
  event,
  viewer,
  body,
  forward,
}: AuthRequest<{ newEmail: string }>): Promise<Response> {
  await event.run(consumeRateLimit("code-guesses", body.newEmail));
  const response = await forward();
  if (response.ok && viewer) {
    // A reset link in the old mailbox must not open the account any more.
    await event.run(revokeVerificationTokens(viewer.id));
    sendAccountMail(event, viewer.email, addressChangedMail(body.newEmail));
  }
  return response;
}
