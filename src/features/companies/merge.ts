import { eq, or } from "drizzle-orm";
import type { Caller } from "../../platform/http/caller.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { recordActivity } from "../activity/record.ts";
import { changeCompanies } from "../counting/lock.ts";
import { MAX_CONTACTS, MAX_TAGS, withoutRepeats } from "./fields.ts";
import { findCompany } from "./find.ts";
import { mergePositions } from "./merge-positions.ts";
import { type Company, companies, companyKeys, dismissedClues, linkCompanies } from "./tables.ts";
import { companyPath } from "./view.ts";

/** The survivor keeps its own details, and gains those that it lacks. */
function combineDetails(kept: Company, merged: Company): Partial<Company> {
  return {
    // Writing the name again makes the trigger remember it, even if a filer chose it.
    name: kept.name,
    nameFrom: "team",
    country: kept.country ?? merged.country,
    sector: kept.sector ?? merged.sector,
    reference: kept.reference ?? merged.reference,
    tags: withoutRepeats([...kept.tags, ...merged.tags]).slice(0, MAX_TAGS),
    contacts: withoutRepeats([...kept.contacts, ...merged.contacts]).slice(0, MAX_CONTACTS),
    archivedAt: merged.archivedAt && kept.archivedAt,
  };
}

/**
 * Makes a company's links, reports and positions those of another, which is then also found by its names. A trigger
 * recounts both. Repeating the request changes nothing.
 */
export function mergeCompanies(investor: Caller, companyId: string, intoId: string): Task<Company> {
  return changeCompanies(investor, function* (database) {
    const merged = yield* findCompany(investor, companyId);
    const kept = yield* findCompany(investor, intoId);
    if (merged.id !== companyId.toLowerCase()) {
      if (merged.id === kept.id) return kept;
      return yield* refuse(409, "already-merged", `This company has already been merged into ${merged.name}.`);
    }
    if (merged.id === kept.id) return yield* refuse(400, "same-company", "A company cannot be merged into itself.");

    yield* mergePositions(investor.team.id, merged.id, kept.id);
    for (const table of [linkCompanies, companyKeys]) {
      yield* database.update(table).set({ companyId: kept.id }).where(eq(table.companyId, merged.id));
    }
    yield* database.delete(dismissedClues).where(eq(dismissedClues.companyId, merged.id));
    yield* database
      .update(companies)
      .set({ mergedIntoId: kept.id, contacts: [] })
      .where(or(eq(companies.id, merged.id), eq(companies.mergedIntoId, merged.id)));
    if (!kept.reference) yield* database.update(companies).set({ reference: null }).where(eq(companies.id, merged.id));
    yield* database.update(companies).set(combineDetails(kept, merged)).where(eq(companies.id, kept.id));
    const summary = `merged ${merged.name} into ${kept.name}`;
    yield* recordActivity(investor, { action: "company.merge", summary, path: companyPath(kept) });
    return yield* findCompany(investor, kept.id);
  });
}
