import { and, eq, inArray, isNull, or, sql } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../../platform/database/database.ts";
import type { Caller } from "../../../platform/http/caller.ts";
import type { Task } from "../../../platform/services/task.ts";
import { findOptedOut } from "../../opt-outs/opt-out.ts";
import { type NewLink, newLinkSchema } from "../schemas.ts";
import { type LinkStatus, linkStatus } from "../status.ts";
import { links } from "../tables.ts";
import { toIsoDate } from "./dates.ts";
import type { SupplierEntry } from "./entries.ts";
import type { SupplierList } from "./receive.ts";
import type { ListOptions, ListRow } from "./schemas.ts";

export interface CheckedRow {
  view: ListRow;
  /** The link to create for this row. Null if the row is invalid or a duplicate. */
  request: NewLink | null;
}

const ASKED_BEFORE: Partial<Record<LinkStatus, string>> = {
  pending: "Already asked, and the link is still open.",
  expired: "Already asked, and overdue. Extend that link instead.",
  used: "Has already submitted for this year.",
};

/** The key for finding duplicates: the year, plus the supplier's address, or its name if it has no address. */
function keyOf({
  supplierName,
  supplierEmail,
  period,
}: Pick<NewLink, "supplierName" | "supplierEmail" | "period">): string {
  return `${period ?? ""} ${supplierEmail ?? `name:${supplierName?.toLowerCase()}`}`;
}

function parseEntry({ row, problem, ...typed }: SupplierEntry, options: ListOptions): CheckedRow {
  const invalid = (message: string): CheckedRow => ({
    request: null,
    view: {
      row,
      status: "invalid",
      message,
      supplierName: typed.supplierName?.slice(0, 200) ?? null,
      supplierEmail: typed.supplierEmail?.slice(0, 254) ?? null,
      period: null,
      dueAt: null,
      visibility: null,
    },
  });
  if (problem) return invalid(problem);
  if (!typed.supplierName && !typed.supplierEmail) return invalid("This row has no name and no address.");
  const dueAt = typed.dueAt && toIsoDate(typed.dueAt);
  if (dueAt === null) return invalid(`${typed.dueAt} could be either of two days. Write it like 2027-03-31.`);
  const parsed = newLinkSchema.safeParse({
    ...typed,
    period: typed.period?.replace(/^FY ?/i, "") ?? options.period,
    dueAt: dueAt ?? options.dueAt?.toISOString(),
    visibility: typed.visibility?.toLowerCase() ?? options.visibility,
  });
  if (!parsed.success) return invalid(parsed.error.issues.map((issue) => issue.message).join(" "));
  const { supplierName = null, supplierEmail = null, period = null, dueAt: due, visibility } = parsed.data;
  const terms = { supplierName, supplierEmail, period, dueAt: due?.toISOString() ?? null, visibility };
  return { request: parsed.data, view: { row, status: "ready", message: null, ...terms } };
}

/**
 * Finds suppliers that this investor has already asked, and maps each one's `keyOf` to a message. A used link counts
 * only if it was for the same, named year.
 */
function askedBefore(investor: Caller, requests: NewLink[]): Task<Map<string, string | undefined>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const addresses = requests.flatMap(({ supplierEmail }) => supplierEmail ?? []);
    const names = requests.flatMap(({ supplierName, supplierEmail }) =>
      supplierEmail ? [] : (supplierName?.toLowerCase() ?? []),
    );
    const { supplierName, supplierEmail, period, dueAt, acceptLate, usedAt, revokedAt } = links;
    const earlier = yield* database
      .select({ supplierName, supplierEmail, period, dueAt, acceptLate, usedAt, revokedAt })
      .from(links)
      .where(
        and(
          eq(links.investorId, investor.team.id),
          isNull(revokedAt),
          or(isNull(usedAt), inArray(period, [...new Set(requests.flatMap((request) => request.period ?? []))])),
          or(inArray(supplierEmail, addresses), inArray(sql`lower(${supplierName} collate pg_c_utf8)`, names)),
        ),
      );
    return new Map(
      earlier.flatMap((link) =>
        [keyOf(link), keyOf({ ...link, supplierEmail: null })].map(
          (key) => [key, ASKED_BEFORE[linkStatus(link)]] as const,
        ),
      ),
    );
  });
}

/** Works out for each row whether it would get a link. It writes nothing. */
export function checkList(investor: Caller, { entries, options }: SupplierList): Task<CheckedRow[]> {
  return Effect.gen(function* () {
    const rows = entries.map((entry) => parseEntry(entry, options));
    const requests = rows.flatMap(({ request }) => request ?? []);
    const taken = yield* askedBefore(investor, requests);
    const optedOut = yield* findOptedOut(
      investor.team.id,
      requests.flatMap(({ supplierEmail }) => supplierEmail ?? []),
    );
    return rows.map(({ view, request }): CheckedRow => {
      if (!request) return { view, request };
      const message = taken.get(keyOf(request));
      if (message) return { view: { ...view, status: "duplicate", message }, request: null };
      taken.set(keyOf(request), `The same supplier and year as row ${view.row}.`);
      if (!request.supplierEmail) view.message = "No address, so it is not mailed. Whoever gets the link can use it.";
      else if (optedOut.has(request.supplierEmail))
        view.message = "Has opted out of your mails. Send the link yourself.";
      return { view, request };
    });
  });
}
