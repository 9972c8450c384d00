import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { endOfWindow, INCREMENT_COUNTER, LIMITS, type LimitName } from "./limits.ts";
import { rateLimits } from "./tables.ts";

/**
 * Counts each item against its subject's limit, and gives those that fit. One statement, so it holds under
 * parallel requests. What does not fit is counted too, which does no harm in a window that is already full.
 */
export function takeWithinLimit<Item>(name: LimitName, items: Item[], subjectOf: (item: Item) => string): Task<Item[]> {
  return Effect.gen(function* () {
    if (items.length === 0) return [];
    const database = yield* Database;
    const { max } = LIMITS[name];
    const groups = Map.groupBy(items, (item) => `${name}:${subjectOf(item)}`);
    const resetsAt = endOfWindow(name);
    // Sorted, so that two lists with addresses in common take their locks in the same order.
    const wanted = [...groups.keys()].sort().map((key) => ({ key, count: groups.get(key)?.length ?? 0, resetsAt }));
    const counted = yield* database
      .insert(rateLimits)
      .values(wanted)
      .onConflictDoUpdate({ target: rateLimits.key, set: INCREMENT_COUNTER })
      .returning({ key: rateLimits.key, count: rateLimits.count });
    const fitting = new Set(
      counted.flatMap(({ key, count }) => {
        const group = groups.get(key) ?? [];
        return group.slice(0, Math.max(0, max - (count - group.length)));
      }),
    );
    return items.filter((item) => fitting.has(item));
  });
}
