import type { Context } from "hono";
import type { z } from "zod";
import type { AppEnv } from "../../../platform/http/context.ts";
import type { Viewer } from "../../../platform/http/viewer.ts";
import type { WorkerEvent } from "../../../platform/services/event.ts";

/** A request to /api/auth that has passed our checks and has not yet been given to Better Auth. */
export interface AuthRequest<Body = unknown> {
  readonly c: Context<AppEnv>;
  readonly event: WorkerEvent;
  readonly viewer: Viewer | null;
  readonly network: string;
  readonly body: Body;
  /** Passes the request on to Better Auth. If `body` is given, it replaces the request's body. */
  forward(body?: object): Promise<Response>;
  /** Sends Better Auth a GET request for another path, with the same cookies. */
  get(path: string): Promise<Response>;
}

export interface AuthRule<Body = unknown> {
  readonly access: "public" | "account" | "admin";
  /** The schema of the JSON body. Fields that are not in it are removed before Better Auth sees the request. */
  readonly body?: z.ZodType<Body>;
  readonly openToImpersonator?: boolean;
  /** If true, the endpoint answers 400 on a server that cannot send mail. */
  readonly needsMail?: boolean;
  handle?(request: AuthRequest<Body>): Promise<Response>;
}

export function redirected(response: Response, location: string): Response {
  const headers = new Headers({ location });
  for (const cookie of response.headers.getSetCookie()) headers.append("set-cookie", cookie);
  return new Response(null, { status: 302, headers });
}
