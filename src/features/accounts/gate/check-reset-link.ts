import type { AuthRequest } from "./request.ts";

/** Lets the page say that a reset link is dead before the person types a new password. It does not use the link up. */
export async function checkResetLink({ body, get }: AuthRequest<{ token: string }>): Promise<Response> {
  const redirect = await get(`/reset-password/${body.token}?callbackURL=/`);
  return Response.json({ success: true, valid: redirect.headers.get("location")?.includes("token=") ?? false });
}
