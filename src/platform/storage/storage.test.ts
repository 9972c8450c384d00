import { Effect, Exit } from "effect";
import { expect, test, vi } from "vitest";
import { Storage, storageLayer } from "./storage.ts";

async function putFailingWith(...messages: string[]) {
  const put = vi.fn(async () => {
    const message = messages.shift();
    if (message) throw new Error(message);
  });
  const write = Storage.use(({ staging }) => staging.put("key", new Uint8Array(1)));
  const exit = await Effect.runPromiseExit(Effect.provide(write, storageLayer({ STAGING: { put } })));
  return { stored: Exit.isSuccess(exit), attempts: put.mock.calls.length };
}

test.concurrent.each([
  ["a second write to one key within a second", "put: Reduce your concurrent request rate. (10058)"],
  ["an internal error", "put: We encountered an internal error. Please try again. (10001)"],
])("R2 is asked again after %s", async (_what, message) => {
  expect(await putFailingWith(message)).toEqual({ stored: true, attempts: 2 });
});

test.concurrent("R2 is not asked without end, nor after a refusal that would stand", async () => {
  expect(await putFailingWith("put: The checksum did not match. (10037)")).toEqual({ stored: false, attempts: 1 });
  expect(await putFailingWith(...Array(9).fill("put: Unavailable. (10043)"))).toEqual({ stored: false, attempts: 3 });
});
