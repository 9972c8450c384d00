import { type ReactNode, useSyncExternalStore } from "react";
import { cn } from "./cn.ts";
import { createStore } from "./store.ts";

interface Toast {
  message: string;
  tone: "success" | "error";
}

const current = createStore<Toast | null>(null);
let timer: ReturnType<typeof setTimeout> | undefined;

/** Shows a short message that disappears by itself. For an error that the user must act on, use an Alert. */
export function toast(message: string, tone: Toast["tone"] = "success"): void {
  clearTimeout(timer);
  current.set({ message, tone });
  timer = setTimeout(() => current.set(null), tone === "error" ? 9000 : 5000);
}

export function Toaster(): ReactNode {
  const shown = useSyncExternalStore(current.subscribe, current.get);
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-6 z-50 flex justify-center print:hidden"
    >
      {shown && (
        <p
          className={cn(
            "max-w-md rounded-lg px-4 py-2.5 text-background shadow-lg",
            shown.tone === "error" ? "bg-destructive" : "bg-foreground",
          )}
        >
          {shown.message}
        </p>
      )}
    </div>
  );
}
