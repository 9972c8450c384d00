import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Viewer } from "../../platform/http/viewer.ts";
import { randomHex } from "../../platform/runtime/random.ts";
import type { Task } from "../../platform/services/task.ts";
import { type LinksWithMailJobs, queueSupplierMails, transactionWithMail } from "./mail/queue.ts";
import type { LinkView, NewLink } from "./schemas.ts";
import { type Link, links } from "./tables.ts";
import { viewOwnLinks } from "./view.ts";

type LinkTerms = NewLink & Partial<Pick<Link, "supersedesId" | "note">>;

/**
 * Inserts links and queues their mails. Call it inside `transactionWithMail`. If a report already has a correction
 * link, a second one is silently not inserted.
 */
export function insertLinks(investorId: string, requests: LinkTerms[]): Task<LinksWithMailJobs> {
  return Effect.gen(function* () {
    if (requests.length === 0) return { links: [], jobIds: [] };
    const database = yield* Database;
    // Links that are created together have the same time, and are then listed by descending id. Give out the ids in
    // descending order, so that the links appear in the order of the supplier list.
    const ids = requests.map(() => crypto.randomUUID()).sort();
    const rows = requests.map((request) => ({ ...request, id: ids.pop(), token: randomHex(24), investorId }));
    const inserted = yield* database.insert(links).values(rows).onConflictDoNothing().returning();
    return yield* queueSupplierMails(investorId, inserted, "request");
  });
}

export function createLink(investor: Viewer, request: NewLink): Task<LinkView> {
  return Effect.gen(function* () {
    const created = yield* transactionWithMail(insertLinks(investor.id, [request]));
    const [link] = yield* viewOwnLinks(investor, created.links);
    return link ?? (yield* Effect.die(new Error("The insert returned no link.")));
  });
}
