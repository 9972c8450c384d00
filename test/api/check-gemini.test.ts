import { execFile } from "node:child_process";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { GoogleGenAI } from "@google/genai";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type GeminiStandIn, startGemini } from "../stand-ins/gemini.ts";

let gemini: GeminiStandIn;

beforeAll(async () => {
  gemini = await startGemini();
});
afterAll(() => gemini.stop());

/** Runs outside the checkout, so that a developer's `.env` with a real API key is never read. */
function check(settings: Record<string, string> = {}) {
  const options = { cwd: tmpdir(), env: { ...gemini.settings, ...settings } };
  return new Promise<{ code: unknown; output: string }>((done) => {
    execFile(process.execPath, [resolve("cli/main.ts"), "check-gemini"], options, (error, stdout, stderr) =>
      done({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

test("the command tries structured output, a function call and streaming", async () => {
  gemini.script("chat", { calls: [{ name: "generate_chart", args: { metrics: ["ghg.scope1"] } }] });
  const { code, output } = await check();
  expect(output).toContain(
    `gemini-stand-in works with this key. The check used ${gemini.tokens.toLocaleString("en-US")} tokens.`,
  );
  expect(code).toBe(0);
  expect(gemini.requests.map(({ kind, streamed }) => `${kind} ${streamed}`)).toEqual([
    "narrative false",
    "suggestions false",
    "chat true",
    "chat true",
  ]);
});

test.each([
  [{ GEMINI_API_KEY: "" }, /GEMINI_API_KEY is not set/],
  [{ GEMINI_MODEL: "gemini-0-retired" }, /FAILED.*GEMINI_MODEL.*\n.*gemini-0-retired is not found/],
  [{}, /FAILED {2}function call.*\n.*no valid call/],
])("with %o it fails and says why", async (settings, cause) => {
  expect(await check(settings)).toEqual({ code: 1, output: expect.stringMatching(cause) });
});

test("the stand-in refuses an unsupported keyword, a dropped signature and an unanswered call", async () => {
  const { GEMINI_API_KEY: apiKey, GEMINI_BASE_URL: baseUrl, GEMINI_MODEL: model } = gemini.settings;
  const { models } = new GoogleGenAI({ apiKey, httpOptions: { baseUrl } });
  const responseJsonSchema = { type: "object", properties: { year: { type: "string", pattern: "^20" } } };
  const config = { responseMimeType: "application/json", responseJsonSchema };
  await expect(models.generateContent({ model, contents: "Hello", config })).rejects.toThrow(/keyword .*pattern/);

  gemini.script("chat", { calls: [{ name: "look" }] });
  const [signed] = (await models.generateContent({ model, contents: "Hello" })).candidates[0].content.parts;
  const reply = (call: object, response: object) => {
    const contents = [{ text: "Hello" }, call, response].map((part, index) => ({
      role: index === 1 ? "model" : "user",
      parts: [part],
    }));
    return models.generateContent({ model, contents });
  };
  const functionResponse = { id: signed.functionCall.id, name: "look", response: {} };
  await expect(reply({ functionCall: signed.functionCall }, { functionResponse })).rejects.toThrow(/thought_signature/);
  await expect(reply(signed, { text: "Go on" })).rejects.toThrow(/must match the function call/);
});
