import type { ChatEvents } from "../../src/features/assistant/chat/schemas.ts";
import { ApiError, api } from "../lib/api.ts";

export type ChatEvent = { [Name in keyof ChatEvents]: { name: Name; data: ChatEvents[Name] } }[keyof ChatEvents];

/** Sends a question, and yields the server-sent events of its answer. `EventSource` is not used as it cannot POST. */
export async function* ask(question: {
  reportId: string;
  threadId: string;
  message: string;
}): AsyncGenerator<ChatEvent> {
  const response = await api.chat.$post({ json: question }, { headers: { Accept: "text/event-stream" } }).catch(() => {
    throw new ApiError(0, null);
  });
  if (!response.ok || !response.body) throw new ApiError(response.status, await response.json().catch(() => null));
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let buffer = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const frames = (buffer + chunk.value).split("\n\n");
    buffer = frames.pop() ?? "";
    for (const frame of frames) {
      const [, name, data] = /^event: (\w+)\ndata: (.*)$/s.exec(frame) ?? [];
      if (name && data) yield { name, data: JSON.parse(data) } as ChatEvent;
    }
  }
}
