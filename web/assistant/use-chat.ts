import { keepPreviousData, type UseQueryResult, useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { ChatView, TurnView } from "../../src/features/assistant/chat/schemas.ts";
import { api, unwrap } from "../lib/api.ts";
import { ask, type ChatEvent } from "./ask.ts";

export interface ShownTurn extends Pick<TurnView, "id" | "question" | "status" | "answer" | "error"> {
  /** The name of the tool that the model is currently using. */
  tool?: string;
}

export interface Chat {
  query: UseQueryResult<ChatView>;
  threadId: string | null;
  turns: ShownTurn[];
  isAnswering: boolean;
  /** Rejects only if the server did not receive the question. The caller should then put it back in the input box. */
  send(message: string): Promise<void>;
  /** Switches to a thread. Null starts a new one. */
  open(threadId: string | null): void;
}

const NO_ANSWER = { message: "", charts: [], citations: [], unverified: [] };

function advance(turn: ShownTurn, { name, data }: ChatEvent): ShownTurn {
  const answer = turn.answer ?? NO_ANSWER;
  switch (name) {
    case "start":
      return { ...turn, id: data.turnId };
    case "tool":
      return { ...turn, tool: data.name };
    case "text":
      return { ...turn, tool: undefined, answer: { ...answer, message: answer.message + data.delta } };
    case "chart":
      return { ...turn, answer: { ...answer, charts: [...answer.charts, data.chartConfig] } };
    case "done":
      return { ...turn, status: "done", answer: data };
    case "error":
      return { ...turn, status: "failed", error: { code: data.code, message: data.error } };
    default:
      return turn;
  }
}

/** Loads a thread from the server, and adds the answer that is currently being streamed. */
export function useChat(reportId: string): Chat {
  const queryClient = useQueryClient();
  const [chosen, setChosen] = useState<string>();
  const [live, setLive] = useState<ShownTurn | null>(null);
  const [isStreaming, setStreaming] = useState(false);
  const query = useQuery({
    queryKey: ["chat", reportId, chosen],
    queryFn: (): Promise<ChatView> =>
      unwrap(api.reports[":id"].chat.$get({ param: { id: reportId }, query: { threadId: chosen } })),
    gcTime: 0,
    placeholderData: keepPreviousData,
    // Poll while an answer is pending but not being streamed to us, which happens after a reload or a lost connection.
    refetchInterval({ state }) {
      const awaited = state.status === "error" ? live : state.data?.turns.at(-1);
      return !isStreaming && awaited?.status === "pending" && 1500;
    },
  });
  const threadId = chosen ?? query.data?.threadId ?? null;
  const stored = query.data?.threadId === threadId ? query.data.turns : [];
  const isStored = stored.some(({ id, status }) => id === live?.id && status !== "pending");
  const turns: ShownTurn[] = live && !isStored ? [...stored.filter(({ id }) => id !== live.id), live] : stored;

  async function send(message: string): Promise<void> {
    const thread = threadId ?? crypto.randomUUID();
    let turn: ShownTurn = { id: "", question: message, status: "pending", answer: null, error: null };
    setChosen(thread);
    setLive(turn);
    setStreaming(true);
    try {
      for await (const event of ask({ reportId, threadId: thread, message })) {
        turn = advance(turn, event);
        setLive(turn);
      }
    } catch (error) {
      if (turn.id === "") {
        setLive(null);
        throw error;
      }
    } finally {
      await queryClient.invalidateQueries({ queryKey: ["chat", reportId] });
      setStreaming(false);
    }
  }

  return {
    query,
    threadId,
    // Hide a failed question if it was asked again right afterwards.
    turns: turns.filter((turn, index) => turn.status !== "failed" || turns[index + 1]?.question !== turn.question),
    isAnswering: isStreaming,
    send,
    open(next) {
      setLive(null);
      setChosen(next ?? crypto.randomUUID());
    },
  };
}
