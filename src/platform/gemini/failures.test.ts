import { ApiError } from "@google/genai";
import { expect, test } from "vitest";
import { toGeminiFailure } from "./failures.ts";

test.each([
  [402, "RESOURCE_EXHAUSTED", "gemini-no-credit", true],
  [499, "CANCELLED", "gemini-timeout", false],
])("Google's %i %s is %s", (status, name, code, permanent) => {
  const message = JSON.stringify({ error: { code: status, status: name, message: "Google's words" } });
  const failure = toGeminiFailure(new ApiError({ status, message }), false);
  expect([failure.code, failure.permanent]).toEqual([code, permanent]);
});

test.each([
  [
    "User location is not supported for the API use.",
    "gemini-region",
    "User location is not supported for the API use.",
  ],
  ["Invalid value at 'contents[0]' (TYPE_STRING), \"Secret Mills\"", "gemini-refused", "Invalid value at …"],
  ["Invalid JSON payload received.\nSecret Mills", "gemini-refused", "Invalid JSON payload received."],
])("Google's %j is %s, with a reason that is safe to log", (words, code, reason) => {
  const message = JSON.stringify({ error: { code: 400, message: words } });
  const failure = toGeminiFailure(new ApiError({ status: 400, message }), false);
  expect([failure.code, failure.reason]).toEqual([code, reason]);
});
