import type { MiddlewareHandler } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { AppEnv } from "./context.ts";

/** For the API. The pages never pass through the Worker, and get their headers from web/public/_headers. */
export const securityHeaders: MiddlewareHandler<AppEnv> = secureHeaders({
  contentSecurityPolicy: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
  // Hono's default adds includeSubDomains, which would force HTTPS on the operator's other hosts.
  strictTransportSecurity: "max-age=31536000",
  xFrameOptions: "DENY",
  // Browsers expect the same value from every response of an origin, and the pages do not send this header.
  originAgentCluster: false,
  overwrite: false,
});

/** Responses hold private data, so nothing may cache them unless the route sets its own Cache-Control. */
export const noStore: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  if (!c.res.headers.has("Cache-Control")) c.header("Cache-Control", "no-store");
};
