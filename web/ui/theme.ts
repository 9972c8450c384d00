import { useSyncExternalStore } from "react";
import { createStore } from "./store.ts";

export type Theme = "light" | "dark" | "system";

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const current = createStore(resolve(storedTheme()));

function storedTheme(): Theme {
  try {
    const stored = localStorage.getItem("theme");
    return stored === "light" || stored === "dark" ? stored : "system";
  } catch {
    return "system";
  }
}

function resolve(theme: Theme): { theme: Theme; dark: boolean } {
  return { theme, dark: theme === "system" ? systemDark.matches : theme === "dark" };
}

function apply(theme: Theme): void {
  const resolved = resolve(theme);
  document.documentElement.classList.toggle("dark", resolved.dark);
  current.set(resolved);
}

export function setTheme(next: Theme): void {
  apply(next);
  try {
    localStorage.setItem("theme", next);
  } catch {
    // Storage is blocked, so the choice lasts until the page is closed.
  }
}

export function useTheme(): { theme: Theme; dark: boolean } {
  return useSyncExternalStore(current.subscribe, current.get);
}

/** The theme shortcut is ignored in these elements. That includes selects and menus, where a letter picks an option. */
const TEXT_INPUTS =
  "input:not([type=checkbox], [type=radio], [type=file]), textarea, select, [contenteditable], [role=menu]";

/**
 * Updates the theme when the system's setting changes, when another tab changes it, or when the user presses D.
 * public/boot.js sets the initial theme.
 */
export function watchTheme(): void {
  systemDark.addEventListener("change", () => apply(current.get().theme));
  addEventListener("storage", () => apply(storedTheme()));
  addEventListener("keydown", (event) => {
    if ((event.key !== "d" && event.key !== "D") || event.repeat || event.ctrlKey || event.metaKey || event.altKey)
      return;
    if (event.target instanceof Element && event.target.closest(TEXT_INPUTS)) return;
    setTheme(current.get().dark ? "light" : "dark");
  });
}
