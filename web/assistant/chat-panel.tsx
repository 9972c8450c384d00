import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Alert } from "../ui/alert.tsx";
import { Card } from "../ui/card.tsx";
import { ErrorState, QueryView } from "../ui/states.tsx";
import { OnCite } from "./answer-text.tsx";
import { ChatTurn } from "./chat-turn.tsx";
import { Composer } from "./composer.tsx";
import { ThreadMenu } from "./thread-menu.tsx";
import { useAutoScroll } from "./use-auto-scroll.ts";
import { useChat } from "./use-chat.ts";

function Starters({ questions, onAsk }: { questions: string[]; onAsk: (question: string) => void }): ReactNode {
  return (
    <div className="space-y-2">
      <p className="pb-1 text-muted-foreground">
        Answers cite their cells, and a number that the report does not support is marked. The wording can still be
        wrong. The conversation is not shared.
      </p>
      {questions.map((question) => (
        <button
          key={question}
          type="button"
          className="block w-full rounded-md border px-3 py-2 text-left hover:border-primary/40 hover:bg-primary-soft"
          onClick={() => onAsk(question)}
        >
          {question}
        </button>
      ))}
    </div>
  );
}

function NotConfigured(): ReactNode {
  return <Alert title="Gemini is not configured">The figures and the score do not need it.</Alert>;
}

export function ChatPanel({ reportId, onCite }: { reportId: string; onCite: (reference: string) => void }): ReactNode {
  const chat = useChat(reportId);
  const { query, turns, isAnswering } = chat;
  const [draft, setDraft] = useState("");
  const scroller = useAutoScroll(turns.length > 0 ? `${chat.threadId}:${turns.at(-1)?.id}` : "");
  const sending = useMutation({
    mutationFn: chat.send,
    onError: (_error, message) => setDraft((typed) => (typed ? `${message}\n${typed}` : message)),
  });
  const view = query.data;
  return (
    <Card className="flex h-full flex-col text-[0.8125rem]" aria-label="Chat about this report">
      <div className="flex min-h-12 items-center justify-between gap-2 border-b px-4">
        <h2 className="font-semibold text-[0.9375rem] tracking-tight">Ask Gemini</h2>
        <ThreadMenu reportId={reportId} chat={chat} />
      </div>
      <div
        ref={scroller}
        role="log"
        aria-label="Conversation"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be focusable (WCAG 2.1.1)
        tabIndex={0}
        className="relative min-h-0 flex-1 overflow-y-auto focus-visible:-outline-offset-2"
      >
        <div className="space-y-6 p-4">
          <QueryView query={query}>
            {({ configured, starters }) => (
              <OnCite value={onCite}>
                {turns.map((turn, index) => (
                  <ChatTurn
                    key={turn.id}
                    turn={turn}
                    onRetry={
                      configured && !isAnswering && index === turns.length - 1
                        ? () => sending.mutate(turn.question)
                        : undefined
                    }
                  />
                ))}
                {!configured && <NotConfigured />}
                {configured && turns.length === 0 && <Starters questions={starters} onAsk={sending.mutate} />}
              </OnCite>
            )}
          </QueryView>
        </div>
      </div>
      {view?.configured && (
        <div className="space-y-2 border-t p-3">
          <ErrorState error={sending.error} />
          <Composer
            draft={draft}
            isAnswering={isAnswering}
            quota={view.quota}
            onChange={setDraft}
            onSend={(message) => {
              setDraft("");
              sending.mutate(message);
            }}
          />
        </div>
      )}
    </Card>
  );
}
