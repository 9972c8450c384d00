import { useEffect, useSyncExternalStore } from "react";
import { createStore } from "../ui/store.ts";

const subject = createStore<string | null>(null);

/** Puts `name` in the document's title, which is used for the tab, the history and the name of a printed PDF. */
export function usePageSubject(name: string): void {
  useEffect(() => {
    subject.set(name);
    return () => subject.set(null);
  }, [name]);
}

export function useDocumentTitle(routeTitle: string): void {
  const title = useSyncExternalStore(subject.subscribe, subject.get) ?? routeTitle;
  useEffect(() => {
    document.title = `${title} · Aletheia`;
  }, [title]);
}
