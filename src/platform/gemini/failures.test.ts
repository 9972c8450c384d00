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
