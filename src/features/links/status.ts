import { type SQL, sql } from "drizzle-orm";
import { type Link, links } from "./tables.ts";

export const LINK_STATUSES = ["pending", "used", "revoked", "expired"] as const;

export type LinkStatus = (typeof LINK_STATUSES)[number];

export function linkStatus(link: Pick<Link, "usedAt" | "revokedAt" | "dueAt">): LinkStatus {
  if (link.usedAt) return "used";
  if (link.revokedAt) return "revoked";
  return link.dueAt && link.dueAt.getTime() <= Date.now() ? "expired" : "pending";
}

const open = sql`${links.usedAt} is null and ${links.revokedAt} is null`;

/** The SQL conditions for the statuses of `linkStatus`. "open" means pending or expired. */
export const HAS_STATUS: Record<LinkStatus | "open", SQL> = {
  open,
  pending: sql`${open} and (${links.dueAt} is null or ${links.dueAt} > now())`,
  expired: sql`${open} and ${links.dueAt} <= now()`,
  revoked: sql`${links.usedAt} is null and ${links.revokedAt} is not null`,
  used: sql`${links.usedAt} is not null`,
};
