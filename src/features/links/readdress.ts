import { and, eq, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { companyIdOfLink } from "../companies/find.ts";
import { companies } from "../companies/tables.ts";
import { refuseIfClosed } from "./actions.ts";
import type { LinkChange } from "./change.ts";
import { queueSupplierMails } from "./mail/queue.ts";
import { type Link, links } from "./tables.ts";

/** What the earlier addressee did says nothing about the new one. */
const UNTOUCHED = {
  openedAt: null,
  startedAt: null,
  draftAnswered: null,
  draftUnavailable: null,
  handedOverFrom: null,
  handedOverAt: null,
  handedOverBy: null,
  handOverNote: null,
  remindedAt: null,
} satisfies Partial<Link>;

/** Takes a wrong address out of the company's record, unless another of its links has that address. */
function forgetAddress({ id, supplierEmail: wrong }: Link, right: string): Task<void> {
  return Effect.gen(function* () {
    if (!wrong) return;
    const database = yield* Database;
    const isInUse = sql`exists (select from link_companies other join links sent on sent.id = other.link_id
      where other.company_id = companies.id and sent.supplier_email = ${wrong})`;
    yield* database
      .update(companies)
      .set({
        contacts: sql`array_remove(${companies.contacts}, ${wrong})`,
        name: sql`case when ${companies.nameFrom} = 'address' and ${companies.name} = ${wrong} then ${right} else ${companies.name} end`,
      })
      .where(and(eq(companies.id, companyIdOfLink(sql`${id}::uuid`)), sql`not ${isInUse}`));
  });
}

/** Sends an open request to another address. The link stays the same, but the earlier address can no longer use it. */
export function readdress(supplierEmail: string): LinkChange {
  return {
    refusalFor: refuseIfClosed,
    action: "link.readdress",
    summary: (what) => `changed the address of ${what}: it is now ${supplierEmail}`,
    hasChanged: (before) => before.supplierEmail !== supplierEmail,
    apply: (investorId, allowed) =>
      Effect.gen(function* () {
        const database = yield* Database;
        const [link] = allowed;
        if (!link || link.supplierEmail === supplierEmail) return { links: allowed, jobIds: [] };
        const moved = yield* database
          .update(links)
          .set({ supplierEmail, ...UNTOUCHED })
          .where(eq(links.id, link.id))
          .returning();
        yield* forgetAddress(link, supplierEmail);
        return yield* queueSupplierMails(investorId, moved, "request");
      }),
  };
}
