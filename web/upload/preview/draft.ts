import { useState } from "react";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import { loadFromTab, saveInTab } from "../../lib/tab-storage.ts";

/** A previewed file and the supplier's answers so far. This is all that is needed to submit it. */
export interface Draft {
  previewId: string;
  confirmations: Confirmations;
}

export function previewKey(token: string | undefined, draft: Draft): unknown[] {
  return ["preview", token, draft.previewId, draft.confirmations];
}

/** The upload routes take a form or JSON, so the typed client has no `json` argument for them. */
export function asJsonBody(draft: Draft): { init: RequestInit; headers: Record<string, string> } {
  return { init: { body: JSON.stringify(draft) }, headers: { "content-type": "application/json" } };
}

interface DraftState {
  draft: Draft | null;
  setDraft: (draft: Draft | null) => void;
  /** Removes a submitted draft from storage, but leaves it on the page until its report is shown. */
  forget: () => void;
}

/** The draft is kept in the tab's session storage, so that the answers survive a reload or a new sign-in. */
export function useDraft(owner: string): DraftState {
  const key = `draft:1:${owner}`;
  const [draft, show] = useState(() => loadFromTab<Draft>(key));
  function setDraft(next: Draft | null): void {
    show(next);
    saveInTab(key, next);
  }
  return { draft, setDraft, forget: () => saveInTab(key, null) };
}
