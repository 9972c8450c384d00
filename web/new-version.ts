import { toast } from "./ui/toast.tsx";

// A deploy removes the previous version's scripts. A tab that was opened before it then fails on the next one it needs.

const ENTRY_SCRIPT = 'script[type="module"][src]';
const failedImports = new WeakSet<Error>();

/** Asking the server tells a deploy from a lost connection, and means that a reload can never repeat itself. */
async function isOutdated(): Promise<boolean> {
  const response = await fetch("/", { cache: "no-store" }).catch(() => null);
  if (!response?.ok) return false;
  const entryOf = (page: Document): string | null | undefined => page.querySelector(ENTRY_SCRIPT)?.getAttribute("src");
  const newest = entryOf(new DOMParser().parseFromString(await response.text(), "text/html"));
  return Boolean(newest) && newest !== entryOf(document);
}

/** A failed import alone does not reload the page. It may be a mere preload, while a form is half filled in. */
export function watchForNewVersion(): void {
  window.addEventListener("vite:preloadError", async ({ payload }) => {
    failedImports.add(payload);
    if (await isOutdated()) toast("Aletheia has been updated. Reload the page if something does not open.");
  });
}

/** For an error that has taken the place of a page. Nothing is lost by a reload then. */
export async function reloadIfOutdated(error: unknown): Promise<void> {
  if (error instanceof Error && failedImports.has(error) && (await isOutdated())) location.reload();
}
