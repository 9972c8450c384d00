import { useEffect } from "react";
import { api } from "../../lib/api.ts";

/** Scrolling is not among them, because a scanner that takes a picture of the page scrolls it too. */
const SIGNS_OF_A_PERSON = ["pointerdown", "pointermove", "keydown"] as const;

/** Tells the server that a request was opened, but only once a person touches the page. Mail scanners only load it. */
export function useMarkOpened(token: string): void {
  useEffect(() => {
    const listening = new AbortController();
    const report = (event: Event): void => {
      if (!event.isTrusted) return;
      listening.abort();
      // If this is lost, the supplier's sign-in marks the request as opened anyway.
      api.links[":token"].opened.$post({ param: { token } }).catch(() => {});
    };
    for (const name of SIGNS_OF_A_PERSON) window.addEventListener(name, report, { signal: listening.signal });
    return () => listening.abort();
  }, [token]);
}
