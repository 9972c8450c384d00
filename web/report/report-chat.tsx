import { lazy, type ReactNode, Suspense } from "react";
import { Skeleton } from "../ui/states.tsx";
import { useTrace } from "./trace/trace.tsx";

const ChatPanel = lazy(async () => ({ default: (await import("../assistant/chat-panel.tsx")).ChatPanel }));

export function ReportChat({ reportId }: { reportId: string }): ReactNode {
  const trace = useTrace();
  return (
    <div id="chat" className="h-[min(38rem,80dvh)] min-w-0 lg:sticky lg:top-18 print:hidden">
      <Suspense fallback={<Skeleton className="h-full" />}>
        <ChatPanel reportId={reportId} onCite={(cell) => trace({ cells: [cell] })} />
      </Suspense>
    </div>
  );
}
