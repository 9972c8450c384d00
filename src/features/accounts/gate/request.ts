import type { Context } from "hono";
import type { z } from "zod";
import type { AppEnv } from "../../../platform/http/context.ts";
import type { Viewer } from "../../../platform/http/viewer.ts";
import type { WorkerEvent } from "../../../platform/services/event.ts";

/** A request on its way to Better Auth. */
export interface AuthRequest<Body = unknown> {
  readonly c: Context<AppEnv>;
  readonly event: WorkerEvent;
  readonly viewer: Viewer | null;
  readonly network: string;
  readonly body: Body;
  /** Hands it to Better Auth, with another body if one is given. */
  forward(body?: object): Promise<Response>;
  /** Makes a GET request of Better Auth as the same caller. */
  get(path: string): Promise<Response>;
}

export interface AuthRule<Body = unknown> {
  readonly access: "public" | "user" | "admin";
  /** Fields that it does not name never reach Better Auth. */
  readonly body?: z.ZodType<Body>;
  readonly openToImpersonator?: boolean;
  /** Refused on a stage that cannot send mail. */
  readonly needsMail?: boolean;
  handle?(request: AuthRequest<Body>): Promise<Response>;
}

export function redirected(response: Response, location: string): Response {
  const headers = new Headers({ location });
  for (const cookie of response.headers.getSetCookie()) headers.append("set-cookie", cookie);
  return new Response(null, { status: 302, headers });
}

/** The sign-in page with more parameters. It keeps the `next` of the return address, which the page itself checks. */
export function signInPage(returnAddress: string | null | undefined, parameters: Record<string, string>): string {
  const target = URL.parse(returnAddress ?? "/", "http://own.invalid");
  const next = target?.pathname === "/sign-in" ? target.searchParams.get("next") : target?.pathname;
  return `/sign-in?${new URLSearchParams({ ...parameters, ...(next && next !== "/" && { next }) })}`;
}
