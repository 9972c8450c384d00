import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fingerprint, requestFault } from "./gemini-rules.ts";

const KEY = "stand-in-gemini-key";
const MODEL = "gemini-stand-in";

export interface Reply {
  /** The reply's text. An array is sent as separate chunks of a stream. */
  text?: string | string[];
  json?: unknown;
  calls?: { name: string; args?: object }[];
  /** Null sends no finish reason, like a stream that was cut off. */
  finishReason?: string | null;
  blockReason?: string;
  status?: number;
  retryDelay?: string;
  /** The reply waits for this promise. In a stream with several chunks, only the last chunk waits. */
  wait?: Promise<unknown>;
  /** If true, the connection is closed before the last chunk. */
  drop?: boolean;
}

export type Received = ReturnType<typeof describe>;
export type Scripted = Reply | ((request: Received) => Reply);
export type GeminiStandIn = Awaited<ReturnType<typeof startGemini>>;

function describe(body, streamed: boolean) {
  const wanted = body.generationConfig?.responseJsonSchema?.properties;
  const last = body.contents?.at(-1)?.parts ?? [];
  return {
    body,
    streamed,
    kind: wanted ? (wanted.suggestions ? "suggestions" : "narrative") : "chat",
    /** The report's data, which is sent as JSON in the first message. */
    get data() {
      return JSON.parse(body.contents[0].parts[0].text);
    },
    /** The tool results in this request, if it has any. */
    results: last.flatMap((part) => part.functionResponse?.response ?? []),
  };
}

/** A reply that is valid for any report, because it only repeats data from the request. */
export function defaultReply(request: Received): Reply {
  if (request.kind === "suggestions") return { json: { suggestions: [] } };
  const { facts, score, charts = [] } = request.data;
  const [fact] = facts.shown;
  const stated = fact ? `${fact.name} came to ${fact.value} in ${fact.year}` : "The file gives no figure";
  if (request.kind === "chat") return { text: [stated, fact ? ` [${fact.cells[0]}].` : "."] };
  const three = (start: string) => ["emissions", "energy", "water"].map((topic) => `${start} ${topic}.`);
  return {
    json: {
      summary: `The report scores ${score.value} out of 100. ${stated}.`,
      merits: three("The stand-in sees merit in the account of"),
      improvements: three("The stand-in sees room in the account of"),
      recommendations: three("The stand-in recommends more detail on"),
      insights: charts.map((chart) => chart.shows),
    },
  };
}

function refuse(response: ServerResponse, code: number, message: string, details?: object[]) {
  const names = { 400: "INVALID_ARGUMENT", 404: "NOT_FOUND", 429: "RESOURCE_EXHAUSTED", 503: "UNAVAILABLE" };
  response.writeHead(code, { "content-type": "application/json; charset=UTF-8" });
  response.end(JSON.stringify({ error: { code, message, status: names[code] ?? "INTERNAL", details } }));
}

/** A local stand-in for Gemini's generateContent and streamGenerateContent. Pass its `settings` to `startServer`. */
export async function startGemini() {
  const signed = new Map<string, string>();
  const scripts = { narrative: [], suggestions: [], chat: [] } as Record<string, Scripted[]>;
  const standIn = {
    /** Every valid request, in order. */
    requests: [] as Received[],
    /** The reason for each request that was rejected as invalid. */
    rejections: [] as string[],
    /** The total of the token counts in all replies so far. */
    tokens: 0,
    down: false,
    /** If true, every call is refused as one from a country in which Google does not offer Gemini. */
    abroad: false,
    delayMs: 0,
    /** Sets the replies to the next requests of one kind. When they are used up, the default reply is sent again. */
    script: (kind: "narrative" | "suggestions" | "chat", ...replies: Scripted[]) => void scripts[kind].push(...replies),
  };

  function sign<Part extends object>(part: Part) {
    const thoughtSignature = randomBytes(24).toString("base64");
    signed.set(thoughtSignature, fingerprint(part));
    return { ...part, thoughtSignature };
  }

  /**
   * Adds a thought signature where Gemini does: on the first function call, or else on the last part. In a stream, that
   * last part has no text.
   */
  function partsOf(reply: Reply, streamed: boolean) {
    const chunks = [reply.json === undefined ? (reply.text ?? []) : JSON.stringify(reply.json)].flat();
    const texts = (streamed || chunks.length === 0 ? chunks : [chunks.join("")]).map((text) => ({ text }));
    const calls = (reply.calls ?? []).map(({ name, args = {} }) => ({
      functionCall: { id: randomBytes(4).toString("hex"), name, args },
    }));
    if (calls.length > 0) return [...texts, sign(calls[0]), ...calls.slice(1)];
    return streamed ? [...texts, sign({ text: "" })] : texts.map(sign);
  }

  async function answer(response: ServerResponse, request: Received, reply: Reply) {
    const parts = partsOf(reply, request.streamed);
    const promptTokenCount = Math.ceil(JSON.stringify(request.body).length / 4);
    const candidatesTokenCount = Math.ceil(JSON.stringify(parts).length / 4);
    const totalTokenCount = promptTokenCount + candidatesTokenCount + 20;
    const usageMetadata = { promptTokenCount, candidatesTokenCount, thoughtsTokenCount: 20, totalTokenCount };
    const { finishReason = "STOP", blockReason } = reply;
    const chunk = (some: object[], isLast: boolean) => ({
      ...(blockReason
        ? { promptFeedback: { blockReason } }
        : {
            candidates: [
              { content: { role: "model", parts: some }, finishReason: (isLast && finishReason) || undefined },
            ],
          }),
      usageMetadata: isLast ? usageMetadata : { promptTokenCount, totalTokenCount: promptTokenCount },
      modelVersion: MODEL,
    });
    response.setHeader("content-type", request.streamed ? "text/event-stream" : "application/json");
    const send = (data: object) =>
      new Promise((sent) =>
        response.write(request.streamed ? `data: ${JSON.stringify(data)}\r\n\r\n` : JSON.stringify(data), sent),
      );
    if (request.streamed) for (const part of parts.slice(0, -1)) await send(chunk([part], false));
    await reply.wait;
    if (reply.drop) return void response.destroy();
    standIn.tokens += totalTokenCount;
    await send(chunk(request.streamed ? parts.slice(-1) : parts, true));
    response.end();
  }

  async function handle(incoming: IncomingMessage, response: ServerResponse) {
    const route = /^\/v1(?:beta)?\/models\/([^:]+):(generateContent|streamGenerateContent\?alt=sse)$/.exec(
      incoming.url ?? "",
    );
    const body = await json(incoming);
    await sleep(standIn.delayMs, undefined, { ref: false });
    if (standIn.down) return refuse(response, 503, "The model is overloaded. Please try again later.");
    if (incoming.headers["x-goog-api-key"] !== KEY) {
      const details = [{ "@type": "type.googleapis.com/google.rpc.ErrorInfo", reason: "API_KEY_INVALID" }];
      return refuse(response, 400, "API key not valid. Please pass a valid API key.", details);
    }
    if (standIn.abroad) return refuse(response, 400, "User location is not supported for the API use.");
    if (route?.[1] !== MODEL) return refuse(response, 404, `models/${route?.[1]} is not found.`);
    const fault = requestFault(body, signed);
    if (fault) {
      standIn.rejections.push(fault);
      return refuse(response, 400, fault);
    }
    const request = describe(body, route[2] !== "generateContent");
    standIn.requests.push(request);
    const next = scripts[request.kind].shift() ?? defaultReply;
    const reply = typeof next === "function" ? next(request) : next;
    if (!reply.status) return answer(response, request, reply);
    const details = [{ "@type": "type.googleapis.com/google.rpc.RetryInfo", retryDelay: reply.retryDelay }];
    refuse(response, reply.status, "The stand-in was told to fail.", reply.retryDelay ? details : undefined);
  }

  const server = createServer((incoming, response) => {
    handle(incoming, response).catch((error) => {
      standIn.rejections.push(String(error));
      response.destroy();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(standIn, {
    settings: { GEMINI_API_KEY: KEY, GEMINI_MODEL: MODEL, GEMINI_BASE_URL: url },
    async stop() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  });
}
