import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { type GeminiStandIn, startGemini } from "../stand-ins/gemini.ts";
import { createPerson, type Person, sealReport, TABLE } from "./client.ts";
import { startServer, type TestServer } from "./server.ts";

/** A server with the Gemini stand-in and one sealed report, for one test file. */
export function useChatServer(settings: Record<string, string> = {}) {
  const world = {} as {
    gemini: GeminiStandIn;
    server: TestServer;
    investor: Person;
    supplier: Person;
    reportId: string;
  };

  /** Uploads a report and waits for its narrative, so that this Gemini request does not mix with those of the test. */
  async function seal(content: string | Uint8Array = TABLE) {
    const { id } = await sealReport(world.investor, world.supplier, content);
    const narrative = async () => (await world.investor.get(`/api/reports/${id}`)).body.report.narrative.status;
    await vi.waitFor(async () => expect(await narrative()).toBe("done"), { timeout: 60_000, interval: 100 });
    return id;
  }

  beforeAll(async () => {
    world.gemini = await startGemini();
    world.server = await startServer({ settings: { ...world.gemini.settings, ...settings } });
    world.investor = await createPerson(world.server, "investor");
    world.supplier = await createPerson(world.server, "supplier");
    world.reportId = await seal();
  });
  afterAll(() => Promise.all([world.server.stop(), world.gemini.stop()]));
  afterEach(() => expect(world.gemini.rejections.splice(0)).toEqual([]));

  const question = (fields: object) => ({ message: "How did it go?", pdfUploadId: world.reportId, ...fields });
  const ask = (fields: object = {}, person = world.investor) => person.post("/api/chat", question(fields));

  async function* stream(fields: object = {}) {
    const response = await world.investor.send("POST", "/api/chat", question(fields), { accept: "text/event-stream" });
    expect(response.headers.get("content-type")).toBe("text/event-stream");
    let buffer = "";
    for await (const text of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
      const frames = (buffer + text).split("\n\n");
      buffer = frames.pop() ?? "";
      for (const [, name, data] of frames.map((frame) => /^event: (\w+)\ndata: (.*)$/.exec(frame) ?? [])) {
        if (name) yield { name, ...JSON.parse(data) };
      }
    }
  }

  async function thread(threadId: string, person = world.investor, reportId = world.reportId) {
    return (await person.get(`/api/reports/${reportId}/chat?threadId=${encodeURIComponent(threadId)}`)).body;
  }

  /** Makes the model call these tools and then reply with `text`. Returns the answer and the tools' results. */
  async function withTools(calls: [name: string, args?: object][], text: string, fields: object = {}) {
    world.gemini.script("chat", { calls: calls.map(([name, args]) => ({ name, args })) }, { text });
    const { body } = await ask(fields);
    return { ...body, results: world.gemini.requests.at(-1)?.results };
  }

  return { world, seal, ask, stream, thread, withTools };
}
