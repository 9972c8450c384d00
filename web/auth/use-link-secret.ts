import { useLocation } from "@tanstack/react-router";

/** A secret from a mailed link. It stands after the "#", or in the query if release 0.1.0 made the link. */
export function useLinkSecret(name: string): string | undefined {
  const { hash, search } = useLocation();
  return new URLSearchParams(hash).get(name) ?? search[name];
}
