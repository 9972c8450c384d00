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
  /** The admin who is looking through this person's eyes. */
  readonly impersonatedBy: string | null;
}

/** The name that the other party sees. */
export function displayName(person: { name: string; organisation: string | null }): string {
  return person.organisation || person.name;
}

export const IMPERSONATION_IS_READ_ONLY = refuse(
  403,
  "impersonation-is-read-only",
  "While you view as another person, you cannot change anything or see their credentials.",
);

/** Whether a path's segment can be the id of a user or a session. Postgres would refuse a NUL with an error. */
export function isAuthId(id: string): boolean {
  return /^[\w-]{1,100}$/.test(id);
}
