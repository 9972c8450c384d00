import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import type { Caller } from "../../platform/http/caller.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import type { NewLink } from "./schemas.ts";
import { links } from "./tables.ts";

/** The company that a row of `links` belongs to now. */
export const companyIdOfLink: SQL<string | null> = sql`${links.requestedCompanyId}`;

export function withCompanyName(_investor: Caller, request: NewLink): Task<NewLink> {
  if (!request.companyId) return Effect.succeed(request);
  return Effect.fail(refuse(404, "company-not-found", "Your team has no such company."));
}
