import { and, eq, inArray, type SQL } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { members, teams } from "../teams/tables.ts";
import { EVERYONE, optOuts } from "./tables.ts";
import { recipientOf } from "./token.ts";

export const scopeSchema = z.enum(["investor", "everyone"]);

export const optOutSchema = z.object({
  address: z.string(),
  investorName: z.string().nullable().describe("Null when the address is the investor's own"),
  scope: scopeSchema.nullable().describe("Whose mails are stopped, if any"),
});

type OptOutView = z.output<typeof optOutSchema>;

function rowsOf(investorId: string, addresses: string[]): SQL | undefined {
  return and(inArray(optOuts.address, addresses), inArray(optOuts.investorId, [investorId, EVERYONE]));
}

export function findOptedOut(investorId: string, addresses: string[]): Task<Set<string>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const rows = yield* database.select().from(optOuts).where(rowsOf(investorId, addresses));
    return new Set(rows.map((row) => row.address));
  });
}

export function getOptOut(token: string): Task<OptOutView> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { address, investorId } = yield* recipientOf(token);
    const colleagues = yield* database
      .select({ teamName: teams.name, email: users.email })
      .from(teams)
      .innerJoin(members, eq(members.teamId, teams.id))
      .innerJoin(users, eq(users.id, members.userId))
      .where(eq(teams.id, investorId));
    const rows = yield* database
      .select()
      .from(optOuts)
      .where(rowsOf(investorId, [address]));
    const widest = rows.some((row) => row.investorId === EVERYONE) ? "everyone" : "investor";
    const name = colleagues[0]?.teamName ?? "a former user";
    return {
      address,
      investorName: colleagues.some(({ email }) => email.toLowerCase() === address) ? null : name,
      scope: rows.length > 0 ? widest : null,
    };
  });
}

/** Stops mails from one investor or from everyone. A null scope removes the opt-out. */
export function setOptOut(token: string, scope: OptOutView["scope"]): Task<OptOutView> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { address, investorId } = yield* recipientOf(token);
    const row = { address, investorId: scope === "everyone" ? EVERYONE : investorId };
    if (scope) yield* database.insert(optOuts).values(row).onConflictDoNothing();
    else yield* database.delete(optOuts).where(rowsOf(investorId, [address]));
    return yield* getOptOut(token);
  });
}
