import { lazy, type ReactNode, Suspense } from "react";
import { Skeleton } from "../ui/states.tsx";
import { useTrace } from "./trace/trace.tsx";

const ChatPanel = lazy(async () => ({ default: (await import("../assistant/chat-panel.tsx")).ChatPanel }));

/** The chat is shown beside the report if the screen is wide and Gemini is configured, and below it otherwise. */
export function ReportChat({ reportId, beside }: { reportId: string; beside: boolean }): ReactNode {
  const trace = useTrace();
  const size = beside
    ? "h-[min(36rem,80dvh)] xl:sticky xl:top-26 xl:h-[min(44rem,calc(100dvh-16.5rem))] xl:min-h-104"
    : "";
  return (
    <div id="chat" className={`min-w-0 print:hidden ${size}`}>
      <Suspense fallback={<Skeleton className="h-full min-h-32" />}>
        <ChatPanel reportId={reportId} onCite={(cell) => trace({ cells: [cell] })} />
      </Suspense>
    </div>
  );
}
