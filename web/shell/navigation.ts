import type { Session, User } from "../lib/session.ts";
import { toast } from "../ui/toast.tsx";

export interface NavLink {
  to: string;
  label: string;
}

export function mainLinks({ user, team }: Session): NavLink[] {
  const links: NavLink[] = [];
  if (user?.role) links.push({ to: `/${user.role}/dashboard`, label: "Requests" });
  if (user?.role === "investor") {
    links.push({ to: "/investor/portfolio", label: "Portfolio" }, { to: "/investor/companies", label: "Companies" });
  }
  if (user && team?.role !== "viewer") links.push({ to: "/upload", label: "Private check" });
  links.push({ to: "/verify", label: "Verify a receipt" });
  if (user?.isAdmin) links.push({ to: "/admin", label: "Admin" });
  return links;
}

export function accountLinks(user: User): NavLink[] {
  return [
    user.role ? { to: `/${user.role}/profile`, label: "Profile" } : { to: "/choose-role", label: "Choose a role" },
    { to: "/team", label: "Team" },
    { to: "/account", label: "Account and security" },
  ];
}

/**
 * Signs out with plain `fetch`, so that no page needs Better Auth's client. The full page load then clears all cached
 * data.
 */
export async function endSession(destination: string): Promise<void> {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: "{}" };
  const response = await fetch("/api/auth/sign-out", request).catch(() => null);
  if (response?.ok) location.assign(destination);
  else toast("You are still signed in: the server did not answer. Try again.", "error");
}

export function signOut(): Promise<void> {
  return endSession("/");
}

/** Signs out and opens the sign-in page, which returns to the current page afterwards. */
export function switchAccount(): Promise<void> {
  return endSession(`/sign-in?${new URLSearchParams({ next: location.pathname + location.search })}`);
}
