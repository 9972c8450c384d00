import { eq } from "drizzle-orm";
import { Effect } from "effect";
import type { z } from "zod";
import { plural } from "../../../core/metrics/format.ts";
import { Database } from "../../../platform/database/database.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import { refuse } from "../../../platform/runtime/errors.ts";
import type { Task } from "../../../platform/services/task.ts";
import { consumeRateLimit } from "../../rate-limits/limits.ts";
import { teams } from "../../teams/tables.ts";
import { makeRequests } from "../create.ts";
import { transactionWithMail } from "../mail/queue.ts";
import { viewOwnLinks } from "../view.ts";
import { checkList } from "./check.ts";
import type { SupplierList } from "./receive.ts";
import type { listResultSchema } from "./schemas.ts";

/** Creates all links in one transaction. Duplicates are skipped, so sending the same list twice is harmless. */
export function createFromList(investor: Caller, list: SupplierList): Task<z.output<typeof listResultSchema>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { links, skipped } = yield* transactionWithMail(
      Effect.gen(function* () {
        // Lock the team's row, so that if two lists arrive together, the second sees the links of the first.
        yield* database.select({ id: teams.id }).from(teams).where(eq(teams.id, investor.team.id)).for("no key update");
        const rows = yield* checkList(investor, list);
        const unused = rows.flatMap(({ view, request }) => (request ? [] : view));
        const invalid = unused.filter((row) => row.status === "invalid");
        if (invalid[0] && !list.options.skipInvalid) {
          const errors = invalid.slice(0, 5).map(({ row, message }) => `Row ${row}: ${message}`);
          const summary = `No link was made, because of errors in ${plural(invalid.length, "row")}.`;
          return yield* refuse(422, "invalid-rows", [summary, ...errors].join(" "));
        }
        const requests = rows.flatMap(({ request }) => request ?? []);
        yield* consumeRateLimit("links", investor.actor.id, requests.length);
        return { ...(yield* makeRequests(investor, requests)), skipped: unused };
      }),
    );
    return { links: yield* viewOwnLinks(investor, links), skipped };
  });
}
