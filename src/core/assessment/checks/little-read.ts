import { formatNumber, plural } from "../../metrics/format.ts";
import type { Finding, Reading } from "../../reading/model/types.ts";

/** Data books are mostly breakdowns and other subjects. With this many metrics read, that is no shortfall. */
const ENOUGH_METRICS = 10;
/** Beside figures that were read, one or two unread lines are not worth a finding. */
const FEWEST_UNREAD = 3;

/** "12 of 40 lines with figures were left unread", with no full stop. */
export function describeUnread({ total, unread }: Reading["lineCounts"]): string {
  return `${formatNumber(unread)} of ${plural(total, "line")} with figures ${unread === 1 ? "was" : "were"} left unread`;
}

/** A note for a reading that left most lines unread and found little. It is about the reader, so it is no warning. */
export function checkLittleRead({ facts, candidates, findings, lineCounts }: Omit<Reading, "mentions">): Finding[] {
  const { total, unread } = lineCounts;
  const metrics = new Set(facts.map(({ metric }) => metric)).size;
  if (unread * 2 <= total || metrics >= ENOUGH_METRICS || (metrics > 0 && unread < FEWEST_UNREAD)) return [];
  if (metrics === 0 && findings.some(({ code }) => code === "not-a-report")) return [];
  const remedy = candidates.length > 0 ? "Accept the likely figures that are right, or say" : "Say";
  const message = `${describeUnread(lineCounts)}, so the checks say little about this file. ${remedy} how to read the lines that matter.`;
  return [{ code: "little-read", severity: "note", message, cells: [] }];
}
