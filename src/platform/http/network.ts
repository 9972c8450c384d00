import { getIP } from "better-auth/api";
import type { Context } from "hono";
import type { AppEnv } from "./context.ts";

/** Trust only the header that Cloudflare sets. A caller can put any value in X-Forwarded-For. */
export const CLIENT_IP_OPTIONS = { ipAddressHeaders: ["cf-connecting-ip"], ipv6Subnet: 64 };

/**
 * The caller's IPv4 address or IPv6 /64 network. A local server has no Cloudflare in front of it to set the header, so
 * all its callers count as one.
 */
export function clientNetwork(c: Context<AppEnv>): string {
  if (c.env.event.settings.STAGE === "local") return "local";
  return getIP(c.req.raw, { advanced: { ipAddress: CLIENT_IP_OPTIONS } }) ?? "unknown";
}
