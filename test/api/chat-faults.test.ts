import { expect, test } from "vitest";
import type { Reply } from "../stand-ins/gemini.ts";
import { useChatServer } from "../support/chat.ts";
import { createPerson, fileForm, sealReport } from "../support/client.ts";

const LIMIT = 200_000;
const { world, ask, stream, thread } = useChatServer({ GEMINI_DAILY_TOKENS: String(LIMIT) });

const lookUp = { calls: [{ name: "look_up_facts" }] };

test.each<[string, number, Reply[]]>([
  ["gemini-busy", 429, [{ status: 429, retryDelay: "36s" }]],
  ["gemini-unavailable", 502, [{ status: 500 }, { status: 503 }, { status: 503 }]],
  ["gemini-blocked", 422, [{ blockReason: "SAFETY" }]],
  ["gemini-blocked", 422, [{ finishReason: "RECITATION" }]],
  ["gemini-cut-off", 502, [{ text: "It was 1,1", finishReason: "MAX_TOKENS" }]],
  ["gemini-malformed", 502, [{ finishReason: "MALFORMED_FUNCTION_CALL" }]],
  ["gemini-malformed", 502, [{ text: " " }]],
  ["gemini-refused", 502, [{ status: 400 }]],
])("%s after a tool call keeps the question and its cost, and the thread goes on", async (code, status, replies) => {
  const threadId = crypto.randomUUID();
  const before = (await thread(threadId)).quota.used;
  world.gemini.script("chat", lookUp, ...replies);
  const failed = await ask({ threadId, message: "Keep me" });
  expect(failed).toMatchObject({ status, body: { code } });
  if (status === 429)
    expect([failed.headers.get("retry-after"), failed.body.error]).toEqual([
      "36",
      expect.stringContaining("36 seconds"),
    ]);

  const { turns, quota } = await thread(threadId);
  expect(turns).toMatchObject([{ question: "Keep me", status: "failed", error: { code, message: failed.body.error } }]);
  expect(turns[0].tokens).toBeGreaterThan(0);
  expect(quota.used - before).toBe(turns[0].tokens);

  expect((await ask({ threadId, message: "Keep me" })).status).toBe(200);
  expect((await thread(threadId)).turns).toMatchObject([{ question: "Keep me", status: "done" }]);
});

test("a short 429 is waited out, and a passing outage is tried again", async () => {
  const times: number[] = [];
  const timed = (reply: Reply) => () => {
    times.push(performance.now());
    return reply;
  };
  world.gemini.script("chat", timed({ status: 429, retryDelay: "1.2s" }), timed({ status: 503 }), { text: "Back." });
  expect((await ask()).body.message).toBe("Back.");
  expect(times[1] - times[0]).toBeGreaterThan(1100);
});

test.each<[string, Reply]>([
  ["ends without a reason", { finishReason: null }],
  ["loses its connection", { drop: true }],
])("a stream that %s is an error, and keeps its whole sentences only", async (threadId, ending) => {
  world.gemini.script("chat", { text: ["Scope 1 fell. ", "It was 1,1"], ...ending });
  const events = await Array.fromAsync(stream({ threadId }));
  expect(events.at(-1)).toMatchObject({ name: "error", code: "gemini-incomplete", threadId });
  const [turn] = (await thread(threadId)).turns;
  expect(turn).toMatchObject({ status: "failed", answer: { message: "Scope 1 fell. " } });
  expect(turn.tokens).toBeGreaterThan(0);
});

test("a turn whose Worker died shows as interrupted", async () => {
  await ask({ threadId: "died" });
  await world.server.sql(
    "update chat_turns set status = 'pending', created_at = now() - interval '1 hour' where thread_id = 'died'",
  );
  expect((await thread("died")).turns).toMatchObject([{ status: "failed", error: { code: "interrupted" } }]);
});

test("the quota holds under parallel questions, for this person and this day only", async () => {
  const { server, gemini } = world;
  const spender = await createPerson(server, "investor");
  const { id: pdfUploadId } = await sealReport(spender, world.supplier);
  const usage =
    "insert into gemini_usage (user_id, day, input_tokens) values ($1, (now() at time zone 'utc')::date, $2)";
  // Leave enough quota to reserve tokens for one request, but not for two.
  await server.sql(usage, [spender.id, LIMIT - 20_000]);
  const gate = Promise.withResolvers<void>();
  gemini.script("chat", { text: "Only me.", wait: gate.promise });
  let refused = 0;
  const answers = await Promise.all(
    Array.from({ length: 6 }, async () => {
      const answer = await ask({ pdfUploadId }, spender);
      if (++refused === 5) gate.resolve();
      return answer;
    }),
  );
  expect(answers.map(({ body }) => body.code === "quota-exceeded").filter(Boolean)).toHaveLength(5);

  let last = await ask({ pdfUploadId }, spender);
  while (last.status === 200) last = await ask({ pdfUploadId }, spender);
  expect(last).toMatchObject({ status: 429, body: { error: expect.stringContaining("00:00 UTC") } });
  expect((await thread("any", spender, pdfUploadId)).quota.used).toBeLessThanOrEqual(LIMIT);
  expect((await ask()).status).toBe(200);

  await server.sql("update gemini_usage set day = day - 1 where user_id = $1", [spender.id]);
  expect((await ask({ pdfUploadId }, spender)).status).toBe(200);
});

test("a request that outlasts the timeout is given up, and charged by its size", async () => {
  await world.server.redeploy({ GEMINI_TIMEOUT_SECONDS: "1" });
  world.gemini.delayMs = 600_000;
  expect(await ask({ threadId: "slow" })).toMatchObject({ status: 504, body: { code: "gemini-timeout" } });
  world.gemini.delayMs = 0;
  const [turn] = (await thread("slow")).turns;
  expect(turn).toMatchObject({ question: "How did it go?", status: "failed" });
  expect(turn.tokens).toBeGreaterThan(1000);
});

test.each([
  [{ GEMINI_MODEL: "gemini-0-retired" }, 502, "gemini-unknown-model", "GEMINI_MODEL"],
  [{ GEMINI_API_KEY: "wrong" }, 502, "gemini-bad-key", "GEMINI_API_KEY"],
  [{ GEMINI_API_KEY: "" }, 503, "not-configured", "GEMINI_API_KEY"],
])("with %o the answer names the setting, and old threads stay readable", async (settings, status, code, name) => {
  await world.server.redeploy({ ...world.gemini.settings, GEMINI_TIMEOUT_SECONDS: "60", ...settings });
  const expected = { status, body: { code, error: expect.stringContaining(name) } };
  expect(await ask()).toMatchObject(expected);
  const { previewId } = (
    await world.supplier.post("/api/previews", fileForm("Metric,Unit,2024\nKaatopaikkajäte,t,4\n"))
  ).body;
  expect(await world.supplier.post(`/api/previews/${previewId}/suggestions`)).toMatchObject(expected);
  expect(await thread("died")).toMatchObject({
    configured: code !== "not-configured",
    turns: [{ question: "How did it go?" }],
  });
});
