import type { Person } from "../../support/client.ts";
import type { TestServer } from "../../support/server.ts";

/**
 * The expected status of every route for callers who should not see or change the data. A new route needs a row in
 * this folder, or access.test.ts fails. `{names}` in paths and bodies are replaced with ids that one investor and one supplier own.
 * The five statuses are for: a signed-out caller, another investor, another supplier, the owner after a ban, and an
 * admin who impersonates the owner. What viewers, removed members and keys get follows from these.
 */
export type Row = [route: string, statuses: number[], options?: RowOptions];

interface RowOptions {
  owner?: "supplier";
  path?: string;
  body?: unknown;
  /** The data is one person's own, such as a private check. Their colleagues and keys are strangers to it. */
  personal?: true;
}

export const PUBLIC = [200, 200, 200, 200, 200];
export const READ_OWN = [401, 200, 200, 401, 200];
export const WRITE_OWN = [401, 200, 200, 401, 403];
export const READ_OWNED = [401, 404, 404, 401, 200];
export const WRITE_OWNED = [401, 404, 404, 401, 403];
export const INVESTOR_READS_OWN = [401, 200, 403, 401, 200];
export const INVESTOR_WRITES_OWN = [401, 200, 403, 401, 403];
export const INVESTOR_WRITES_OWNED = [401, 404, 403, 401, 403];
export const SUPPLIER_WRITES_OWNED = [401, 403, 404, 401, 403];
export const ADMIN = [401, 403, 403, 401, 403];
export const CLOSED = [404, 404, 404, 404, 404];
/** A sign-in endpoint. Everyone gets the same status, except that an impersonating admin is refused. */
export const wayIn = (status: number) => [status, status, status, status, 403];
/** An endpoint for the caller's own credentials. An impersonating admin is refused. */
export const credentials = (status: number) => [401, status, status, 401, 403];

export const owner = "supplier";

/** This text is in the owners' names, files and links. No response to anyone else may contain it. */
export const SECRET = "Owners-Only";

interface World {
  server: TestServer;
  investor: Person;
  supplier: Person;
  /** The ids that fill `{names}`: id (a report), token (an open link), usedToken, checkId, previewId and userId. */
  owned: Record<string, string>;
}

export interface AccessTable {
  rows: Row[];
  /** Gives the owners the data that the rows need, and returns more ids for `{names}`. */
  prepare?(world: World): Promise<Record<string, string>>;
}
