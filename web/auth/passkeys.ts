import { ApiError } from "../lib/api.ts";

/** WebAuthn needs a host name, so it cannot work at 127.0.0.1. */
export function canUsePasskeys(): boolean {
  return "PublicKeyCredential" in window && !/^[\d.]+$|^\[/.test(location.hostname);
}

async function loadClient() {
  const [{ createAuthClient }, { passkeyClient }] = await Promise.all([
    import("better-auth/client"),
    import("@better-auth/passkey/client"),
  ]);
  return createAuthClient({ plugins: [passkeyClient()] });
}

interface Outcome {
  error: { status: number; code?: string; message?: unknown } | null;
}

/** Errors of the browser's own dialog have codes that start with ERROR_ or end with _CANCELLED. */
function check({ error }: Outcome): void {
  if (!error) return;
  const { status, code = "", message } = error;
  if (code === "ERROR_AUTHENTICATOR_PREVIOUSLY_REGISTERED")
    throw new Error("This device already has a passkey for you.");
  if (/^ERROR_|_CANCELLED$/.test(code)) throw new Error("The passkey prompt was closed or timed out. Try again.");
  throw new ApiError(status, { code, error: message });
}

export async function signInWithPasskey(): Promise<void> {
  check(await (await loadClient()).signIn.passkey());
}

export async function addPasskey(name: string): Promise<void> {
  check(await (await loadClient()).passkey.addPasskey({ name }));
}
