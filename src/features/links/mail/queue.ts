import { inArray, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import { dispatchJobs, recordJobs } from "../../../platform/jobs/record.ts";
import { mailDelay } from "../../../platform/mail/mailer.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import type { Task } from "../../../platform/services/task.ts";
import { optedOutAmong } from "../../opt-outs/opt-out.ts";
import { withinLimit } from "../../rate-limits/within-limit.ts";
import { type Link, links, type MailKind } from "../tables.ts";
import { linkNotice } from "./jobs.ts";
import { canReach, OUTCOMES, type Outcome } from "./states.ts";

type Addressed = Link & { supplierEmail: string };

export interface Mailed {
  links: Link[];
  jobIds: string[];
}

/** Runs `work` in one transaction with the mail jobs that it records, and hands those to the Queue afterwards. */
export function commitAndMail<A extends { jobIds: string[] }>(work: Task<A>): Task<A> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const done = yield* database.transaction(() => work);
    yield* dispatchJobs(done.jobIds, mailDelay);
    return done;
  });
}

/** Only a mail that could otherwise leave counts against the caps. */
function decide(investorId: string, addressed: Addressed[]): Task<Map<Addressed, Outcome>> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const outcomes = new Map<Addressed, Outcome>();
    const reach = (some: Addressed[], outcome: Outcome): Addressed[] => {
      for (const link of some) outcomes.set(link, outcome);
      return some;
    };
    // Each step overwrites the outcome of the links that passed the one before it.
    const reachable = reach(addressed, OUTCOMES.unreachable).filter((link) => canReach(settings, link.supplierEmail));
    const unwilling = yield* optedOutAmong(
      investorId,
      reachable.map((link) => link.supplierEmail),
    );
    const willing = reach(reachable, OUTCOMES.optedOut).filter((link) => !unwilling.has(link.supplierEmail));
    const unhurried = yield* withinLimit(
      "invitations-to-address",
      reach(willing, OUTCOMES.addressCap),
      (link) => `${investorId}:${link.supplierEmail}`,
    );
    reach(yield* withinLimit("invitations", reach(unhurried, OUTCOMES.investorCap), () => investorId), OUTCOMES.queued);
    return outcomes;
  });
}

/** Queues a mail for each link with an address, or notes on the link why none leaves. The caller holds their locks. */
export function mailSuppliers(investorId: string, some: Link[], kind: MailKind): Task<Mailed> {
  return Effect.gen(function* () {
    const addressed = some.filter((link): link is Addressed => link.supplierEmail !== null);
    if (addressed.length === 0) return { links: some, jobIds: [] };
    const database = yield* Database;
    const outcomes = yield* decide(investorId, addressed);
    const updated = new Map<string, Link>();
    for (const [outcome, group] of Map.groupBy(outcomes, ([, decided]) => decided)) {
      const rows = yield* database
        .update(links)
        .set({
          ...outcome,
          // A supplier who has had no mail about the link gets the request, not a reminder of it.
          mailKind: sql`case when ${links.mailNumber} = 0 then 'request' else ${kind} end`,
          mailAt: sql`now()`,
          mailNumber: sql`${links.mailNumber} + ${outcome === OUTCOMES.queued ? 1 : 0}::int`,
        })
        .where(
          inArray(
            links.id,
            group.map(([link]) => link.id),
          ),
        )
        .returning();
      for (const row of rows) updated.set(row.id, row);
    }
    const now = some.map((link) => updated.get(link.id) ?? link);
    const jobs = now
      .filter((link) => updated.has(link.id) && link.mailStatus === "queued")
      .map((link, index) => ({ ...linkNotice(link, link.mailKind ?? kind), delaySeconds: mailDelay(index) }));
    return { links: now, jobIds: yield* recordJobs(jobs) };
  });
}
