import { Effect } from "effect";
import { Environment } from "../../platform/runtime/environment.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Settings } from "../../platform/runtime/settings.ts";
import type { Task } from "../../platform/services/task.ts";

export interface Recipient {
  readonly address: string;
  readonly investorId: string;
}

/** Better Auth is loaded on first use, because it would slow the Worker's start. */
const loadCrypto = () => import("better-auth/crypto");

const base64url = (base64: string): string => base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

async function signed(payload: string, settings: Settings): Promise<string> {
  const { makeSignature } = await loadCrypto();
  // Better Auth signs with the same secret. The prefix keeps these signatures from being valid there.
  return `${payload}~${base64url(await makeSignature(`opt-out/v1:${payload}`, settings.BETTER_AUTH_SECRET))}`;
}

/**
 * The token contains the address and the investor's id. So it needs no account, and works after the link has closed.
 */
export function optOutToken({ address, investorId }: Recipient, settings: Settings): Promise<string> {
  return signed(base64url(btoa(`${investorId} ${encodeURI(address)}`)), settings);
}

export function recipientOf(token: string): Task<Recipient> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const { constantTimeEqual } = yield* Effect.promise(loadCrypto);
    const [payload = ""] = token.split("~");
    if (!constantTimeEqual(token, yield* Effect.promise(() => signed(payload, settings)))) {
      return yield* refuse(404, "opt-out-not-found", "This opt-out link is not valid. Check that it was copied whole.");
    }
    const [investorId = "", address = ""] = atob(payload.replaceAll("-", "+").replaceAll("_", "/")).split(" ");
    return { investorId, address: decodeURI(address) };
  });
}
