import type { Viewer } from "../../../platform/http/viewer.ts";
import { refuse } from "../../../platform/runtime/errors.ts";
import { RECENT_SIGN_IN_MINUTES } from "../users/lifetimes.ts";

export function isRecentSignIn({ signedInAt }: Viewer): boolean {
  return Date.now() - signedInAt.getTime() < RECENT_SIGN_IN_MINUTES * 60_000;
}

export function assertRecentSignIn(viewer: Viewer | null): asserts viewer is Viewer {
  if (!viewer || !isRecentSignIn(viewer))
    throw refuse(403, "sign-in-again", "To be sure that it is you, sign in again first.");
}
