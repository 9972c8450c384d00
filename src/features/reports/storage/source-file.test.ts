import { Effect } from "effect";
import { expect, test } from "vitest";
import { withLoaded } from "./source-file.ts";

const MIB = 1024 * 1024;

/** Handles four files together, and gives the most that were in use at one time. */
async function mostAtOnce(start: string, size: number) {
  let [now, most] = [0, 0];
  const load = Effect.sync(() => ({ bytes: new TextEncoder().encode(start) }));
  const use = Effect.gen(function* () {
    most = Math.max(most, ++now);
    yield* Effect.sleep("60 millis");
    now--;
  });
  const handle = withLoaded(size, load, () => use);
  await Effect.runPromise(Effect.all([handle, handle, handle, handle], { concurrency: "unbounded" }));
  return most;
}

test("a PDF takes seven times its size from the memory budget, where a table takes three", async () => {
  expect(await mostAtOnce("Metric,2024", 4 * MIB)).toBe(4);
  expect(await mostAtOnce("%PDF-1.7\n", 4 * MIB)).toBe(2);
  expect(await mostAtOnce("%PDF-1.7\n", 10 * MIB)).toBe(1);
});
