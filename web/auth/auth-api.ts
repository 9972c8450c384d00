import { ApiError, unwrap } from "../lib/api.ts";
import { queryClient } from "../lib/query-client.ts";
import { sessionQuery } from "../lib/session.ts";

/** Calls a Better Auth endpoint with plain `fetch`. Better Auth's client library is loaded only for passkeys. */
export function authPost<Reply = unknown>(path: string, body: object = {}): Promise<Reply> {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  return unwrap(fetch(`/api/auth${path}`, request)) as Promise<Reply>;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof ApiError && codes.includes(error.code);
}

/** Call this after a sign-in. It clears the previous user's cached data, and loads the new session. */
export async function reloadSession(): Promise<void> {
  queryClient.removeQueries({ predicate: (query) => query.queryKey[0] !== "session" });
  await queryClient.invalidateQueries(sessionQuery);
}
