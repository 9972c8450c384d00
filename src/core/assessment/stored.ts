import type { Fact } from "../reading/model/types.ts";
import type { Analysis } from "./model/types.ts";

/** An analysis as any release may have stored it. Release 0.1.0 had none of the optional fields. */
export interface StoredAnalysis extends Omit<Analysis, "facts" | "candidates" | "lineCounts"> {
  facts: (Omit<Fact, "origin"> & Partial<Pick<Fact, "origin">>)[];
  candidates?: Analysis["candidates"];
  lineCounts?: Analysis["lineCounts"];
}

/**
 * Fills in the fields that an older release did not store, and keeps its findings and score. Never hash the result for
 * an audit or a statement, because the log holds the hash of the stored form.
 */
export function upgradeAnalysis(stored: StoredAnalysis): Analysis {
  return {
    ...stored,
    facts: stored.facts.map((fact) => ({ ...fact, origin: fact.origin ?? "read" })),
    candidates: stored.candidates ?? [],
    lineCounts: stored.lineCounts ?? null,
  };
}
