import { createRootRoute, createRoute, lazyRouteComponent, redirect } from "@tanstack/react-router";
import type { FunctionComponent } from "react";
import { queryClient } from "../lib/query-client.ts";
import { sessionQuery } from "../lib/session.ts";
import { WrongRole } from "./problem-pages.tsx";
import { Shell } from "./shell.tsx";

/**
 * Who may open a page. "user" is anyone signed in, and "party" any investor or supplier. This is not a security check:
 * the server checks every request itself.
 */
type Access = "public" | "user" | "party" | "investor" | "supplier" | "admin";

export const rootRoute = createRootRoute({
  component: Shell,
  validateSearch: (search): Partial<Record<string, string>> => search as Record<string, string>,
});

async function guard(access: Access, here: string): Promise<void> {
  if (access === "public") return;
  const { user } = await queryClient.fetchQuery(sessionQuery);
  const next = new URLSearchParams({ next: here });
  if (!user) throw redirect({ href: `/sign-in?${next}`, replace: true });
  if (access === "user" || (access === "admin" ? user.isAdmin : user.role === access)) return;
  if (access === "party" && user.role) return;
  if (access !== "admin" && !user.role) throw redirect({ href: `/choose-role?${next}`, replace: true });
  throw new WrongRole(access);
}

/** Defines a lazily loaded page. The return type is inferred, because the router uses it to type-check links. */
export function page<const Path extends string, Name extends string>(
  path: Path,
  title: string,
  access: Access,
  load: () => Promise<Record<NoInfer<Name>, FunctionComponent>>,
  name: Name,
) {
  return createRoute({
    getParentRoute: () => rootRoute,
    path,
    staticData: { title },
    beforeLoad: ({ location }) => guard(access, location.href),
    component: lazyRouteComponent<Record<string, FunctionComponent>, string>(load, name),
  });
}
