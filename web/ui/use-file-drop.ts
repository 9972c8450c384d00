import { useEffect, useEffectEvent, useState } from "react";

/** Accepts files dropped anywhere in the window. Otherwise the browser would open a file dropped beside the target. */
export function useFileDrop(onFiles: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  const drop = useEffectEvent(onFiles);
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      const handle = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        setDragging(type === "dragover");
        // Ignore drops while a dialog is open, because the dialog is about the current file.
        if (type === "drop" && !document.querySelector("dialog[open]")) drop([...event.dataTransfer.files]);
      };
      addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return dragging;
}
