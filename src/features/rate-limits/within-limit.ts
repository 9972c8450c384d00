import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import { endOfWindow, INCREMENT_COUNTER, LIMITS, type LimitName } from "./limits.ts";
import { rateLimits } from "./tables.ts";

/**
 * Counts each item against its subject's limit, and returns the items that are within it. It uses one statement, so
 * parallel requests are safe. Items over the limit are counted too, which is harmless as the limit is already reached.
 */
export function takeWithinLimit<Item>(name: LimitName, items: Item[], subjectOf: (item: Item) => string): Task<Item[]> {
  return Effect.gen(function* () {
    if (items.length === 0) return [];
    const database = yield* Database;
    const { max } = LIMITS[name];
    const groups = Map.groupBy(items, (item) => `${name}:${subjectOf(item)}`);
    const resetsAt = endOfWindow(name);
    // Sort the keys, so that two requests lock shared counters in the same order and cannot deadlock.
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
