import { type ClientResponse, hc } from "hono/client";
import type { AppType } from "../../src/app.ts";

/** The typed API client. Use it with `unwrap`: `await unwrap(api.reports[":id"].$get({ param: { id } }))`. */
export const api = hc<AppType>("/").api;

/**
 * An error response from the API. The status is 0 if the server could not be reached. The message can be shown to
 * users.
 */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  /** The whole response body, for errors that have more fields than a message and a code. */
  readonly body: unknown;

  constructor(status: number, body: unknown) {
    const { error, code } = (body ?? {}) as { error?: unknown; code?: unknown };
    const fallback =
      status === 0
        ? "The server could not be reached. Check your connection and try again."
        : `The server could not answer (status ${status}). Try again in a moment.`;
    super(typeof error === "string" ? error : fallback);
    this.status = status;
    this.code = typeof code === "string" ? code : "unavailable";
    this.body = body;
  }
}

type Success<ResponseOf> =
  ResponseOf extends ClientResponse<infer Body, number, string> ? Exclude<Body, { success: false }> : never;

/** The type of a successful response's body, for example `ResponseOf<typeof api.links.$get>`. */
export type ResponseOf<Method extends (...args: never[]) => Promise<unknown>> = Success<Awaited<ReturnType<Method>>>;

/** Returns the body of a successful response. Otherwise it throws an `ApiError`. */
export async function unwrap<Reply extends { ok: boolean; status: number; json(): Promise<unknown> }>(
  request: Promise<Reply>,
): Promise<Success<Reply>> {
  const response = await request.catch(() => {
    throw new ApiError(0, null);
  });
  const body = await response.json().catch(() => null);
  if (!response.ok || body === null) throw new ApiError(response.status, body);
  return body as Success<Reply>;
}
