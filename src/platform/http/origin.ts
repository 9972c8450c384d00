import type { Context, MiddlewareHandler } from "hono";
import { refuse } from "../runtime/errors.ts";
import type { AppEnv } from "./context.ts";

/**
 * The origins of our own pages. They come from APP_URL and not from the Host header, which an attacker can control
 * through DNS rebinding.
 */
export function ownOrigins(c: Context<AppEnv>): string[] {
  const { APP_URL, STAGE } = c.env.event.settings;
  const { origin, port } = new URL(APP_URL);
  if (STAGE !== "local") return [origin];
  const ports = [port, new URL(c.req.url).port].filter(Boolean);
  return [origin, ...ports.flatMap((local) => [`http://localhost:${local}`, `http://127.0.0.1:${local}`])];
}

/**
 * Protects against cross-site request forgery. Browsers say where a request comes from, so one from another site is
 * refused. Scripts send no such headers and are allowed. Hono's `csrf` checks only form content types, and refuses
 * scripts that upload a form.
 */
export const checkOrigin: MiddlewareHandler<AppEnv> = async (c, next) => {
  // Opt-out requests are exempt: they use no cookie, and may come from a webmail site.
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
