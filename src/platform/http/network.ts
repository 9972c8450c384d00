import { getIP } from "better-auth/api";
import type { Context } from "hono";
import type { AppEnv } from "./context.ts";

/** Cloudflare's edge sets this header itself, whereas a caller can put anything in X-Forwarded-For. */
export const CLIENT_IP_OPTIONS = { ipAddressHeaders: ["cf-connecting-ip"], ipv6Subnet: 64 };

/** The caller's IPv4 address or IPv6 /64. Locally nothing vouches for the header, and all callers are one machine. */
export function clientNetwork(c: Context<AppEnv>): string {
  if (c.env.event.settings.STAGE === "local") return "local";
  return getIP(c.req.raw, { advanced: { ipAddress: CLIENT_IP_OPTIONS } }) ?? "unknown";
}
