import { refuse } from "../runtime/errors.ts";

export type Role = "investor" | "supplier";

/** The signed-in person behind a request. */
export interface Viewer {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly emailVerified: boolean;
  readonly organisation: string | null;
  readonly role: Role | null;
  readonly isAdmin: boolean;
  readonly sessionId: string;
  /** The id of the admin who is impersonating this user, if any. */
  readonly impersonatedBy: string | null;
}

/** The name that is shown to other users: the organisation, or else the person's name. */
export function displayName(person: { name: string; organisation: string | null }): string {
  return person.organisation || person.name;
}

export const IMPERSONATION_IS_READ_ONLY = refuse(
  403,
  "impersonation-is-read-only",
  "While you view as another person, you cannot change anything or see their credentials.",
);

/** Checks a user id or session id from a URL before it is used in a query. A NUL character would make Postgres fail. */
export function isAuthId(id: string): boolean {
  return /^[\w-]{1,100}$/.test(id);
}
