import type { Context, MiddlewareHandler } from "hono";
import { refuse } from "../runtime/errors.ts";
import type { AppEnv } from "./context.ts";

/** The origins that our own pages have. Never taken from the Host header's name, which a rebound DNS name controls. */
export function ownOrigins(c: Context<AppEnv>): string[] {
  const { APP_URL, STAGE } = c.env.event.settings;
  const { origin, port } = new URL(APP_URL);
  if (STAGE !== "local") return [origin];
  const ports = [port, new URL(c.req.url).port].filter(Boolean);
  return [origin, ...ports.flatMap((local) => [`http://localhost:${local}`, `http://127.0.0.1:${local}`])];
}

/** A browser names the page behind every request that changes state. A program names none, and has no victim's cookie. */
export const checkOrigin: MiddlewareHandler<AppEnv> = async (c, next) => {
  // An opt-out reads no cookie, and a webmail's page may be the one that sends it.
  if (!["GET", "HEAD", "OPTIONS"].includes(c.req.method) && !c.req.path.startsWith("/api/opt-out/")) {
    const origin = c.req.header("origin");
    const site = c.req.header("sec-fetch-site");
    const isForeign = origin === undefined ? site === "same-site" : !ownOrigins(c).includes(origin);
    if (isForeign || site === "cross-site") {
      throw refuse(403, "foreign-origin", `Only pages at ${c.env.event.settings.APP_URL} can make this request.`);
    }
  }
  await next();
};
