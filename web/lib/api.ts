import { type ClientResponse, hc } from "hono/client";
import type { AppType } from "../../src/app.ts";

/** Use with `unwrap`: `await unwrap(api.reports[":id"].$get({ param: { id } }))`. */
export const api = hc<AppType>("/").api;

/** A refusal by the server, or status 0 when it could not be reached. The message is for a person. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  /** The whole answer, for refusals that carry more, such as errors by row. */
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

type Success<Answer> =
  Answer extends ClientResponse<infer Body, number, string> ? Exclude<Body, { success: false }> : never;

/** The successful body of a client method, as in `Answer<typeof api.links.$get>`. */
export type Answer<Method extends (...args: never[]) => Promise<unknown>> = Success<Awaited<ReturnType<Method>>>;

/** Gives the body of a success, and throws an ApiError for anything else. */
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
