import { Effect, Fiber } from "effect";
import { TestClock } from "effect/testing";
import { expect, onTestFinished, test } from "vitest";
import { startLighthouse } from "../../../test/stand-ins/lighthouse.ts";
import { uploadToLighthouse } from "./lighthouse.ts";

test("an upload that hangs is given up on, though the SDK has no timeout", async () => {
  const lighthouse = await startLighthouse();
  onTestFinished(lighthouse.stop);
  lighthouse.hold();
  const givenUp = Effect.gen(function* () {
    const upload = yield* Effect.forkChild(Effect.flip(uploadToLighthouse(lighthouse.settings, Uint8Array.of(1))));
    yield* Effect.promise(() => expect.poll(lighthouse.waiting).toBe(1));
    yield* TestClock.adjust("21 seconds");
    return yield* Fiber.join(upload);
  });
  const failure = await Effect.runPromise(Effect.provide(givenUp, TestClock.layer()));
  expect(failure.message).toBe("Lighthouse did not answer in 21 s.");
});
