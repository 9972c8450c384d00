import { queryOptions, useSuspenseQuery } from "@tanstack/react-query";
import type { MemberRole } from "../../src/platform/http/caller.ts";
import { api, unwrap } from "./api.ts";

export interface User {
  id: string;
  name: string;
  email: string;
  role: "investor" | "supplier" | null;
  isAdmin: boolean;
  organisation: string | null;
}

export interface Session {
  user: User | null;
  /** The team that the user acts in, and their role in it. */
  team: { id: string; name: string; role: MemberRole } | null;
  impersonated: boolean;
  /** The operator's links, for the footer. */
  operator: Record<"contact" | "privacy" | "terms", string | null>;
  features: Record<"google" | "github" | "password" | "gemini" | "ipfs", boolean> & {
    mail: "sent" | "printed" | "none";
  };
}

/** The current user. Invalidate this query when the user changes, and the navigation bar and access checks update. */
export const sessionQuery = queryOptions({
  queryKey: ["session"],
  queryFn: (): Promise<Session> => unwrap(api.session.$get()),
  staleTime: 60_000,
  refetchOnWindowFocus: "always",
});

export function useSession(): Session {
  return useSuspenseQuery(sessionQuery).data;
}

/** False for a viewer and for an admin who views as someone else. The server would refuse their changes. */
export function useCanWrite(): boolean {
  const { team, impersonated } = useSession();
  return team !== null && team.role !== "viewer" && !impersonated;
}

/** The path of the user's home page, which depends on their role. */
export function homePath(user: User | null): string {
  if (!user) return "/";
  if (user.role) return `/${user.role}/dashboard`;
  return user.isAdmin ? "/admin" : "/choose-role";
}

/** Returns the `?next=` path only if it is on this site, so that it cannot redirect the user elsewhere. */
export function safeNext(next: string | undefined): string | null {
  if (!next?.startsWith("/") || !URL.canParse(next, location.origin)) return null;
  const url = new URL(next, location.origin);
  return url.origin === location.origin && !url.pathname.startsWith("//") ? url.pathname + url.search + url.hash : null;
}
