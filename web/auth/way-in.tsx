import { useNavigate, useSearch } from "@tanstack/react-router";
import { type ReactNode, useEffect } from "react";
import type { Role } from "../../src/platform/http/viewer.ts";
import { homePath, safeNext, type User } from "../lib/session.ts";
import { Loading } from "../ui/states.tsx";

interface WayIn {
  /** Where the person was going, if that is on this site. */
  next: string | undefined;
  /** Where a mailed link or a provider brings them back: the sign-in page, which passes them on. */
  returnAddress: string;
  fromUploadLink: boolean;
  likelyRole: Role | undefined;
}

const ENTRANCES = /^\/(sign-in|sign-up|forgot-password|reset-password|api)\b/;

export function useWayIn(): WayIn {
  const search = useSearch({ strict: false });
  const wanted = safeNext(search.next);
  const next = wanted && !ENTRANCES.test(wanted) ? wanted : undefined;
  const fromUploadLink = Boolean(next?.startsWith("/upload/"));
  const asked = search.role ?? (fromUploadLink ? "supplier" : undefined);
  return {
    next,
    returnAddress: `${location.origin}/sign-in${next ? `?${new URLSearchParams({ next })}` : ""}`,
    fromUploadLink,
    likelyRole: asked === "investor" || asked === "supplier" ? asked : undefined,
  };
}

/** Takes someone who is signed in to where they were going. */
export function Onward({ user }: { user: User }): ReactNode {
  const { next } = useWayIn();
  const navigate = useNavigate();
  // Once, since leaving changes the address that `next` is read from
  useEffect(() => void navigate({ href: next ?? homePath(user), replace: true }), []);
  return <Loading label="Signing you in" />;
}
